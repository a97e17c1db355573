#include "crypto/encoding.hpp"

#include <algorithm>

#include <openssl/pem.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/der.hpp"
#include "crypto/openssl.hpp"

namespace belpic::crypto {

std::string to_base64(ByteView bytes) {
  Bytes text(4 * (bytes.size() / 3 + 1) + 1);
  const int size = EVP_EncodeBlock(text.data(), bytes.data(), static_cast<int>(bytes.size()));
  return {text.begin(), text.begin() + size};
}

std::optional<Bytes> from_base64(std::string_view text) {
  const std::string digits = without(text, " \t\r\n");
  const std::size_t padding = digits.size() - std::min(digits.find('='), digits.size());
  Bytes bytes(digits.size() / 4 * 3);
  if (digits.size() % 4 != 0 || padding > 2 ||
      EVP_DecodeBlock(bytes.data(), view_of(digits).data(), static_cast<int>(digits.size())) < 0) {
    return std::nullopt;
  }
  bytes.resize(bytes.size() - padding);
  return bytes;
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

std::vector<Bytes> certificates_from_pkcs7(ByteView der) {
  const ErrorMark mark;
  const unsigned char* cursor = der.data();
  const Owned<PKCS7, PKCS7_free> bundle(d2i_PKCS7(nullptr, &cursor, static_cast<long>(der.size())));
  std::vector<Bytes> certificates;
  if (bundle && PKCS7_type_is_signed(bundle.get()) && bundle->d.sign != nullptr) {
    for (int index = 0; index < sk_X509_num(bundle->d.sign->cert); ++index) {
      certificates.push_back(encode(i2d_X509, sk_X509_value(bundle->d.sign->cert, index)));
    }
  }
  return certificates;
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
  while (PEM_bytes_read_bio(&der, &size, nullptr, PEM_STRING_X509_TRUSTED, memory.get(),
                            no_password, nullptr) == 1) {
    const Finally release([der] { OPENSSL_free(der); });
    // A TRUSTED CERTIFICATE has its trust settings behind it.
    const ByteView block(der, static_cast<std::size_t>(size));
    certificates.push_back(to_bytes(
        block.first(std::min(block.size(), der::declared_size(block).value_or(block.size())))));
  }
  static_cast<void>(BIO_reset(memory.get()));
  while (PEM_bytes_read_bio(&der, &size, nullptr, PEM_STRING_PKCS7, memory.get(), no_password,
                            nullptr) == 1) {
    const Finally release([der] { OPENSSL_free(der); });
    std::ranges::move(certificates_from_pkcs7({der, static_cast<std::size_t>(size)}),
                      std::back_inserter(certificates));
  }
  return certificates;
}

}  // namespace belpic::crypto
