#include "crypto/encoding.hpp"

#include <openssl/pem.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/openssl.hpp"

namespace belpic::crypto {

std::string to_base64(ByteView bytes) {
  Bytes text(4 * (bytes.size() / 3 + 1) + 1);
  const int size = EVP_EncodeBlock(text.data(), bytes.data(), static_cast<int>(bytes.size()));
  return {text.begin(), text.begin() + size};
}

std::string certificate_to_pem(ByteView der) {
  constexpr std::size_t line_length = 64;
  const std::string body = to_base64(der);
  std::string pem = "-----BEGIN CERTIFICATE-----\n";
  for (std::size_t at = 0; at < body.size(); at += line_length) {
    pem += body.substr(at, line_length) + '\n';
  }
  return pem + "-----END CERTIFICATE-----\n";
}

std::vector<Bytes> certificates_from_pem(std::string_view text) {
  // OpenSSL takes neither indented lines nor bare carriage returns.
  std::string lines;
  for (const std::string_view line : split(text, "\r\n")) {
    if (!trimmed(line).empty()) {
      lines.append(trimmed(line)) += '\n';
    }
  }
  const ErrorMark mark;
  const Owned<BIO, BIO_free> memory(BIO_new_mem_buf(lines.data(), static_cast<int>(lines.size())));
  require_openssl(memory != nullptr);
  const auto no_password = [](char*, int, int, void*) { return -1; };
  std::vector<Bytes> certificates;
  unsigned char* der = nullptr;
  long size = 0;
  while (PEM_bytes_read_bio(&der, &size, nullptr, PEM_STRING_X509, memory.get(), no_password,
                            nullptr) == 1) {
    const Finally release([der] { OPENSSL_free(der); });
    certificates.emplace_back(der, der + size);
  }
  return certificates;
}

}  // namespace belpic::crypto
