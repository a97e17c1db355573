#include "crypto/certificate.hpp"

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/der.hpp"
#include "crypto/openssl.hpp"

namespace belpic::crypto {
namespace {

[[noreturn]] void reject_certificate(const Message& why) {
  throw Failure(ErrorCode::bad_input, sentence("not an X.509 certificate: {}", {why}));
}

Name to_name(const X509_NAME* name) {
  const Owned<BIO, BIO_free> memory(BIO_new(BIO_s_mem()));
  require_openssl(memory != nullptr);
  X509_NAME_print_ex(memory.get(), name, 0, XN_FLAG_SEP_CPLUS_SPC | ASN1_STRFLGS_UTF8_CONVERT);
  std::string text(BIO_ctrl_pending(memory.get()), '\0');
  BIO_read(memory.get(), text.data(), static_cast<int>(text.size()));
  return {encode(i2d_X509_NAME, name), text, attribute_of(name, NID_commonName)};
}

Bytes read_magnitude(der::DerReader& reader) {
  const ByteView integer = reader.read(der::Tag::integer);
  return to_bytes(!integer.empty() && integer.front() == 0 ? integer.subspan(1) : integer);
}

/// Takes the key apart as it is encoded. EVP would hand it to the host's default engine, which
/// may be the one that is calling us.
PublicKey to_public_key(const X509_PUBKEY* info) {
  ASN1_OBJECT* type = nullptr;
  const unsigned char* data = nullptr;
  int size = 0;
  X509_ALGOR* algorithm = nullptr;
  require_openssl(X509_PUBKEY_get0_param(&type, &data, &size, &algorithm, info) == 1);
  const ByteView key(data, static_cast<std::size_t>(size));
  if (OBJ_obj2nid(type) == NID_X9_62_id_ecPublicKey && algorithm->parameter != nullptr) {
    return EcPublicKey{encode(i2d_ASN1_TYPE, algorithm->parameter), to_bytes(key)};
  }
  if (OBJ_obj2nid(type) == NID_rsaEncryption) {
    der::DerReader numbers = der::DerReader(key).enter(der::Tag::sequence);
    return RsaPublicKey{read_magnitude(numbers), read_magnitude(numbers)};
  }
  return {};
}

}  // namespace

std::string attribute_of(const X509_NAME* name, int nid) {
  const int index = X509_NAME_get_index_by_NID(name, nid, -1);
  unsigned char* text = nullptr;
  const int size =
      index < 0
          ? -1
          : ASN1_STRING_to_UTF8(&text, X509_NAME_ENTRY_get_data(X509_NAME_get_entry(name, index)));
  const Finally release([text] { OPENSSL_free(text); });
  return size <= 0 ? "" : std::string(text_of({text, static_cast<std::size_t>(size)}));
}

X509Object decode(ByteView der) {
  X509* object = X509_new_ex(library(), nullptr);
  require_openssl(object != nullptr);
  const unsigned char* cursor = der.data();
  d2i_X509(&object, &cursor, static_cast<long>(der.size()));  // frees and nulls it on failure
  if (object == nullptr) {
    reject_certificate(sentence("its structure is wrong"));
  }
  return X509Object(object);
}

std::chrono::sys_seconds to_time(const ASN1_TIME* time) {
  std::tm parts{};
  if (ASN1_TIME_to_tm(time, &parts) != 1) {
    reject_certificate(sentence("a validity date is malformed"));
  }
  return std::chrono::sys_seconds(std::chrono::seconds(timegm(&parts)));
}

std::string subject_attribute(const Certificate& certificate, const char* short_name) {
  const ErrorMark mark;
  return attribute_of(X509_get_subject_name(decode(certificate.der).get()), OBJ_sn2nid(short_name));
}

Certificate parse_certificate(ByteView bytes) {
  const std::size_t size = der::declared_size(bytes).value_or(0);
  if (size > max_certificate_size) {
    reject_certificate(
        sentence("it claims more than {} bytes", {std::to_string(max_certificate_size)}));
  }
  if (size == 0 || size > bytes.size() || !all_zero(bytes.subspan(size))) {
    reject_certificate(sentence("its length does not match the file"));
  }
  const ErrorMark mark;
  const X509Object x509 = decode(bytes.first(size));
  const X509_PUBKEY* const key = X509_get_X509_PUBKEY(x509.get());
  return {
      .der = to_bytes(bytes.first(size)),
      .serial_number = encode(i2d_ASN1_INTEGER, X509_get0_serialNumber(x509.get())),
      .issuer = to_name(X509_get_issuer_name(x509.get())),
      .subject = to_name(X509_get_subject_name(x509.get())),
      .not_before = to_time(X509_get0_notBefore(x509.get())),
      .not_after = to_time(X509_get0_notAfter(x509.get())),
      .is_authority = X509_check_ca(x509.get()) != 0,
      .public_key_info = encode(i2d_X509_PUBKEY, key),
      .public_key = to_public_key(key),
  };
}

Owned<X509_PUBKEY, X509_PUBKEY_free> decode_key(ByteView info) {
  X509_PUBKEY* key = X509_PUBKEY_new_ex(library(), nullptr);
  const unsigned char* cursor = info.data();
  d2i_X509_PUBKEY(&key, &cursor, static_cast<long>(info.size()));  // frees and nulls it on failure
  return Owned<X509_PUBKEY, X509_PUBKEY_free>(key);
}

PublicKey parse_public_key(ByteView info) {
  const ErrorMark mark;
  const auto key = decode_key(info);
  return key ? to_public_key(key.get()) : PublicKey();
}

bool is_issued_by(const Certificate& certificate, const Certificate& issuer) {
  const ErrorMark mark;
  const X509Object child = decode(certificate.der);
  const X509Object parent = decode(issuer.der);
  // OpenSSL forgives some changes outside the signed part; encoding it again shows them.
  return encode(i2d_X509, child.get()) == certificate.der && issuer.is_authority &&
         X509_check_issued(parent.get(), child.get()) == X509_V_OK &&
         X509_verify(child.get(), X509_get0_pubkey(parent.get())) == 1;
}

}  // namespace belpic::crypto
