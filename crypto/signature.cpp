#include "crypto/signature.hpp"

#include <openssl/ec.h>
#include <openssl/rsa.h>

#include "crypto/openssl.hpp"

namespace belpic::crypto {

bool verify_digest(ByteView public_key_info, std::optional<Hash> hash, ByteView digest,
                   ByteView signature, RsaPadding padding) {
  const ErrorMark mark;
  const unsigned char* cursor = public_key_info.data();
  const Owned<EVP_PKEY, EVP_PKEY_free> key(d2i_PUBKEY_ex(
      nullptr, &cursor, static_cast<long>(public_key_info.size()), library(), nullptr));
  if (!key) {
    return false;
  }
  const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> context(
      EVP_PKEY_CTX_new_from_pkey(library(), key.get(), nullptr));
  return context && EVP_PKEY_verify_init(context.get()) == 1 &&
         (padding != RsaPadding::pss ||
          (EVP_PKEY_CTX_set_rsa_padding(context.get(), RSA_PKCS1_PSS_PADDING) == 1 &&
           EVP_PKEY_CTX_set_rsa_pss_saltlen(context.get(), RSA_PSS_SALTLEN_DIGEST) == 1)) &&
         (!hash || EVP_PKEY_CTX_set_signature_md(context.get(), fetch(*hash).get()) == 1) &&
         EVP_PKEY_verify(context.get(), signature.data(), signature.size(), digest.data(),
                         digest.size()) == 1;
}

Bytes ecdsa_to_der(ByteView r_and_s) {
  const ErrorMark mark;
  const auto number = [](ByteView half) {
    return BN_bin2bn(half.data(), static_cast<int>(half.size()), nullptr);
  };
  const Owned<ECDSA_SIG, ECDSA_SIG_free> signature(ECDSA_SIG_new());
  const std::size_t half = r_and_s.size() / 2;
  require_openssl(signature && ECDSA_SIG_set0(signature.get(), number(r_and_s.first(half)),
                                              number(r_and_s.subspan(half))) == 1);
  return encode(i2d_ECDSA_SIG, signature.get());
}

Bytes ecdsa_of_usual_size(ByteView curve, Bytes r_and_s) {
  const std::size_t half = r_and_s.size() / 2;
  if (r_and_s.front() >> 7U != r_and_s.at(half) >> 7U) {
    return r_and_s;
  }
  const ErrorMark mark;
  const unsigned char* cursor = curve.data();
  const Owned<ASN1_OBJECT, ASN1_OBJECT_free> name(
      d2i_ASN1_OBJECT(nullptr, &cursor, static_cast<long>(curve.size())));
  const Owned<EC_GROUP, EC_GROUP_free> group(
      EC_GROUP_new_by_curve_name_ex(library(), nullptr, OBJ_obj2nid(name.get())));
  const int size = static_cast<int>(half);
  if (group && EC_GROUP_order_bits(group.get()) == 8 * size) {
    const Owned<BIGNUM, BN_free> s(BN_bin2bn(&r_and_s[half], size, nullptr));
    require_openssl(s && BN_sub(s.get(), EC_GROUP_get0_order(group.get()), s.get()) == 1 &&
                    BN_bn2binpad(s.get(), &r_and_s[half], size) == size);
  }
  return r_and_s;
}

}  // namespace belpic::crypto
