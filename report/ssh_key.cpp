#include "report/ssh_key.hpp"

#include <map>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/certificate.hpp"
#include "crypto/encoding.hpp"

namespace belpic::report {
namespace {

/// RFC 4251: each part after its length in 32 bits, the first being the key's type.
std::string ssh_line(const std::string& type, std::vector<Bytes> parts) {
  parts.insert(parts.begin(), to_bytes(view_of(type)));
  Bytes blob;
  for (const Bytes& part : parts) {
    for (const unsigned shift : {24U, 16U, 8U, 0U}) {
      blob.push_back(static_cast<std::uint8_t>(part.size() >> shift));
    }
    append(blob, part);
  }
  return type + ' ' + crypto::to_base64(blob) + " Belgian eID authentication key\n";
}

Bytes as_positive(Bytes magnitude) {
  if (!magnitude.empty() && magnitude.front() >= 0x80) {
    magnitude.insert(magnitude.begin(), 0);
  }
  return magnitude;
}

}  // namespace

std::string authorized_key(ByteView der) {
  const crypto::Certificate certificate = crypto::parse_certificate(der);
  if (const auto* const rsa = std::get_if<crypto::RsaPublicKey>(&certificate.public_key)) {
    return ssh_line("ssh-rsa", {as_positive(rsa->exponent), as_positive(rsa->modulus)});
  }
  const std::map<std::string, std::string> curves{{"06082A8648CE3D030107", "nistp256"},
                                                  {"06052B81040022", "nistp384"},
                                                  {"06052B81040023", "nistp521"}};
  const auto* const ec = std::get_if<crypto::EcPublicKey>(&certificate.public_key);
  const auto curve = ec != nullptr ? curves.find(to_hex(ec->parameters)) : curves.end();
  if (ec == nullptr || curve == curves.end()) {
    throw Failure(ErrorCode::unsupported, sentence("SSH has no form for the card's kind of key"));
  }
  return ssh_line("ecdsa-sha2-" + curve->second, {to_bytes(view_of(curve->second)), ec->point});
}

}  // namespace belpic::report
