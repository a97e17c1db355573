#include "signing/cms.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "crypto/der.hpp"
#include "crypto/openssl.hpp"
#include "crypto/signature.hpp"

namespace belpic::signing {
namespace {

using crypto::require_openssl;

}  // namespace

// OpenSSL builds it around the public key, and is never asked to sign: it would add a signing time.
Cms::Cms(const Signatory& signatory, crypto::Hash hash, ByteView content_digest, Profile profile)
    : certificate_(signatory.certificate), hash_(hash) {
  constexpr unsigned flags = CMS_PARTIAL | CMS_DETACHED | CMS_BINARY | CMS_NOSMIMECAP | CMS_CADES;
  const crypto::X509Object certificate = crypto::decode(signatory.certificate.der);
  cms_.reset(CMS_sign_ex(nullptr, nullptr, nullptr, nullptr, flags, crypto::library(), nullptr));
  require_openssl(cms_ != nullptr);
  signer_ = CMS_add1_signer(cms_.get(), certificate.get(), X509_get0_pubkey(certificate.get()),
                            EVP_get_digestbynid(EVP_MD_get_type(crypto::fetch(hash).get())), flags);
  require_openssl(signer_ != nullptr &&
                  CMS_signed_add1_attr_by_NID(signer_, NID_pkcs9_contentType, V_ASN1_OBJECT,
                                              OBJ_nid2obj(NID_pkcs7_data), -1) == 1 &&
                  CMS_signed_add1_attr_by_NID(signer_, NID_pkcs9_messageDigest, V_ASN1_OCTET_STRING,
                                              content_digest.data(),
                                              static_cast<int>(content_digest.size())) == 1);
  if (profile == Profile::cades) {
    const Owned<ASN1_TIME, ASN1_TIME_free> now(X509_gmtime_adj(nullptr, 0));
    require_openssl(now &&
                    CMS_signed_add1_attr_by_NID(signer_, NID_pkcs9_signingTime,
                                                ASN1_STRING_type(now.get()), now.get(), -1) == 1);
  }
  if (signatory.authority) {
    require_openssl(CMS_add1_cert(cms_.get(), crypto::decode(*signatory.authority).get()) == 1);
  }
}

// What is signed is the attributes as a DER SET, which is sorted.
Bytes Cms::digest_to_sign() const {
  std::vector<Bytes> attributes(static_cast<std::size_t>(CMS_signed_get_attr_count(signer_)));
  for (int index = 0; Bytes & attribute : attributes) {
    attribute = crypto::encode(i2d_X509_ATTRIBUTE, CMS_signed_get_attr(signer_, index++));
  }
  std::ranges::sort(attributes, [](const Bytes& one, const Bytes& other) {
    return text_of(one) < text_of(other);
  });
  Bytes contents;
  for (const Bytes& attribute : attributes) {
    append(contents, attribute);
  }
  return crypto::digest(hash_, der::encoded(der::Tag::set, contents));
}

void Cms::set_signature(ByteView signature) {
  const bool is_ecdsa = std::holds_alternative<crypto::EcPublicKey>(certificate_.public_key);
  const Bytes value = is_ecdsa ? crypto::ecdsa_to_der(signature) : to_bytes(signature);
  require_openssl(ASN1_STRING_set(CMS_SignerInfo_get0_signature(signer_), value.data(),
                                  static_cast<int>(value.size())) == 1);
}

ByteView Cms::signature() const {
  return crypto::bytes_in(CMS_SignerInfo_get0_signature(signer_));
}

void Cms::add_timestamp(ByteView token) {
  require_openssl(CMS_unsigned_add1_attr_by_NID(signer_, NID_id_smime_aa_timeStampToken,
                                                V_ASN1_SEQUENCE, token.data(),
                                                static_cast<int>(token.size())) == 1);
}

Bytes Cms::der() const {
  return crypto::encode(i2d_CMS_ContentInfo, cms_.get());
}

bool Cms::holds(ByteView der, const crypto::Certificate& signer, ByteView content_digest) {
  const crypto::ErrorMark mark;
  const unsigned char* cursor = der.data();
  const Owned<CMS_ContentInfo, CMS_ContentInfo_free> cms(
      d2i_CMS_ContentInfo(nullptr, &cursor, static_cast<long>(der.size())));
  CMS_SignerInfo* const info =
      cms ? sk_CMS_SignerInfo_value(CMS_get0_SignerInfos(cms.get()), 0) : nullptr;
  if (info == nullptr) {
    return false;
  }
  CMS_SignerInfo_set1_signer_cert(info, crypto::decode(signer.der).get());
  const auto* const digest = static_cast<const ASN1_STRING*>(CMS_signed_get0_data_by_OBJ(
      info, OBJ_nid2obj(NID_pkcs9_messageDigest), -3, V_ASN1_OCTET_STRING));
  return digest != nullptr && same_bytes(crypto::bytes_in(digest), content_digest) &&
         CMS_SignerInfo_verify(info) == 1;
}

}  // namespace belpic::signing
