#include <map>

#include "base/bytes.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"
#include "crypto/certificate.hpp"
#include "crypto/encoding.hpp"

namespace belpic::cli {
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

std::string authorized_key(const crypto::Certificate& certificate) {
  if (const auto* const rsa = std::get_if<crypto::RsaPublicKey>(&certificate.public_key)) {
    return ssh_line("ssh-rsa", {as_positive(rsa->exponent), as_positive(rsa->modulus)});
  }
  const std::map<std::string, std::string> curves{{"06082A8648CE3D030107", "nistp256"},
                                                  {"06052B81040022", "nistp384"},
                                                  {"06052B81040023", "nistp521"}};
  const auto* const ec = std::get_if<crypto::EcPublicKey>(&certificate.public_key);
  const auto curve = ec != nullptr ? curves.find(to_hex(ec->parameters)) : curves.end();
  if (ec == nullptr || curve == curves.end()) {
    throw Error(ErrorCode::unsupported, "SSH has no form for the card's kind of key");
  }
  return ssh_line("ecdsa-sha2-" + curve->second, {to_bytes(view_of(curve->second)), ec->point});
}

}  // namespace

void declare_ssh_key(const Command& belpic) {
  const Command command =
      belpic.subcommand("ssh-key", "Print the authentication key as an authorized_keys line");
  auto& options = command.options<CardOptions>();
  options.declare_with_dump(command);
  command.action([&options] {
    const auto der = options.open().file(CardFile::authentication_certificate);
    if (!der) {
      throw Error(ErrorCode::unsupported, "this card has no authentication key");
    }
    print(authorized_key(crypto::parse_certificate(*der)));
    return Exit::fine;
  });
}

}  // namespace belpic::cli
