#include "belpic/certificate.hpp"

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/certificate.hpp"
#include "crypto/encoding.hpp"

namespace belpic {

Certificate Certificate::from_der(ByteView der) {
  crypto::Certificate parsed = crypto::parse_certificate(der);
  return {std::move(parsed.der), std::move(parsed.subject.text), std::move(parsed.issuer.text),
          parsed.not_before, parsed.not_after};
}

std::vector<Certificate> Certificate::load(const std::filesystem::path& file) {
  const Bytes contents = read_file(file, std::size_t{1} << 20U);
  try {
    std::vector<Bytes> found = crypto::certificates_from_pkcs7(contents);
    if (found.empty() && text_of(contents).starts_with("\x30\x82")) {
      return {from_der(contents)};
    }
    if (found.empty()) {
      found = crypto::certificates_from_pem(unwrap_text_file(text_of(contents)));
    }
    std::vector<Certificate> certificates;
    certificates.reserve(found.size());
    for (const Bytes& der : found) {
      certificates.push_back(from_der(der));
    }
    if (certificates.empty()) {
      throw Failure(ErrorCode::bad_input,
                    sentence("it holds no certificate in PEM, DER or PKCS#7"));
    }
    return certificates;
  } catch (const Error& error) {
    throw Failure(error.code(), about(file.string(), message_of(error)));
  }
}

std::string Certificate::pem() const {
  return crypto::certificate_to_pem(der);
}

}  // namespace belpic
