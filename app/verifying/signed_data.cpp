#include "verifying/signed_data.hpp"

#include <algorithm>

#include <openssl/rsa.h>
#include <openssl/ts.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/der.hpp"

namespace belpic::verifying {
namespace {

constexpr int exactly_one = -3;  // OpenSSL's word for one attribute with one value

using crypto::bytes_in;

const EVP_MD* hash_named(const X509_ALGOR* algorithm) {
  const int identifier = OBJ_obj2nid(algorithm->algorithm);
  int hash = NID_undef;  // Some producers name the whole signature algorithm.
  return EVP_get_digestbynid(OBJ_find_sigid_algs(identifier, &hash, nullptr) == 1 ? hash
                                                                                  : identifier);
}

Finding strength_of(const EVP_MD* hash) {
  constexpr int size_of_sha224 = 28;
  if (hash == nullptr) {
    return {CheckStatus::skipped, sentence("it uses an algorithm that belpic does not know")};
  }
  if (EVP_MD_get_type(hash) == NID_sha1) {
    return {CheckStatus::failed,
            sentence("it uses SHA-1, as older cards did, which is no longer safe")};
  }
  if (EVP_MD_get_size(hash) < size_of_sha224 || EVP_MD_get_type(hash) == NID_md5_sha1) {
    return {CheckStatus::failed,
            sentence("it uses {}, which is no longer safe", {EVP_MD_get0_name(hash)})};
  }
  return {CheckStatus::ok, sentence("its hash and its key are strong enough")};
}

/// OpenSSL counts a missing list as -1.
std::size_t count_of(int stated) {
  return static_cast<std::size_t>(std::max(stated, 0));
}

std::vector<Bytes> values_of(X509_ATTRIBUTE* attribute) {
  std::vector<Bytes> values;
  values.reserve(count_of(X509_ATTRIBUTE_count(attribute)));
  for (int index = 0; index < X509_ATTRIBUTE_count(attribute); ++index) {
    values.push_back(crypto::encode(i2d_ASN1_TYPE, X509_ATTRIBUTE_get0_type(attribute, index)));
  }
  return values;
}

/// Signed or not.
std::vector<Bytes> attribute_values(CMS_SignerInfo* info, const char* dotted_identifier) {
  const Owned<ASN1_OBJECT, ASN1_OBJECT_free> wanted(OBJ_txt2obj(dotted_identifier, 1));
  std::vector<Bytes> values;
  for (const auto& [find, get] :
       {std::pair(&CMS_signed_get_attr_by_OBJ, &CMS_signed_get_attr),
        std::pair(&CMS_unsigned_get_attr_by_OBJ, &CMS_unsigned_get_attr)}) {
    for (int index = -1; (index = find(info, wanted.get(), index)) >= 0;) {
      std::ranges::move(values_of(get(info, index)), std::back_inserter(values));
    }
  }
  return values;
}

}  // namespace

SharedCertificate certificate_from(ByteView der) {
  const unsigned char* cursor = der.data();
  X509* const certificate = d2i_X509(nullptr, &cursor, static_cast<long>(der.size()));
  return certificate != nullptr ? SharedCertificate(certificate, X509_free) : nullptr;
}

Person person_in(const X509& certificate) {
  const auto part = [&](int kind) {
    return crypto::attribute_of(X509_get_subject_name(&certificate), kind);
  };
  const auto first_of = [](const X509_NAME* name) {
    const std::string common = crypto::attribute_of(name, NID_commonName);
    return common.empty() ? crypto::attribute_of(name, NID_organizationName) : common;
  };
  const bool has_both = !part(NID_givenName).empty() && !part(NID_surname).empty();
  return {has_both ? part(NID_givenName) + ' ' + part(NID_surname)
                   : first_of(X509_get_subject_name(&certificate)),
          part(NID_serialNumber), first_of(X509_get_issuer_name(&certificate))};
}

Bytes digest_of(const EVP_MD& hash, ByteView data) {
  Bytes digest(EVP_MAX_MD_SIZE);
  unsigned size = 0;
  EVP_Digest(data.data(), data.size(), digest.data(), &size, &hash, nullptr);
  digest.resize(size);
  return digest;
}

SignerInfo::SignerInfo(CMS_SignerInfo* info, const ASN1_OBJECT* content_type,
                       const std::vector<SharedCertificate>& candidates)
    : info_(info), content_type_(content_type) {
  const auto own = std::ranges::find_if(candidates, [info](const SharedCertificate& one) {
    return CMS_SignerInfo_cert_cmp(info, one.get()) == 0;
  });
  if (own != candidates.end()) {
    certificate_ = *own;
    CMS_SignerInfo_set1_signer_cert(info_, certificate_.get());
  }
}

Finding SignerInfo::integrity(const DigestOfContent& digest) const {
  if (!certificate_) {
    return {CheckStatus::skipped, sentence("the signer's certificate is not in the file")};
  }
  const Bytes actual = hash() != nullptr ? digest(*hash()) : Bytes();
  if (actual.empty() || X509_get0_pubkey(certificate_.get()) == nullptr) {
    return strength_of(nullptr);
  }
  Finding altered{CheckStatus::failed, sentence("what was signed has been altered since")};
  Finding sound{CheckStatus::ok, sentence("what was signed is intact")};
  if (CMS_signed_get_attr_count(info_) <= 0) {
    return OBJ_obj2nid(content_type_) == NID_pkcs7_data && signs_digest(actual) ? sound : altered;
  }
  const auto* const stated = static_cast<const ASN1_STRING*>(
      signed_attribute(NID_pkcs9_messageDigest, V_ASN1_OCTET_STRING));
  const auto* const type =
      static_cast<const ASN1_OBJECT*>(signed_attribute(NID_pkcs9_contentType, V_ASN1_OBJECT));
  if (stated == nullptr || type == nullptr || OBJ_cmp(type, content_type_) != 0 ||
      CMS_SignerInfo_verify(info_) != 1 ||
      !names_its_certificate(NID_id_smime_aa_signingCertificate) ||
      !names_its_certificate(NID_id_smime_aa_signingCertificateV2)) {
    return {CheckStatus::failed, sentence("the signature does not match the signer's certificate")};
  }
  return same_bytes(bytes_in(stated), actual) ? sound : altered;
}

Finding SignerInfo::strength() const {
  const EVP_PKEY* const key = certificate_ ? X509_get0_pubkey(certificate_.get()) : nullptr;
  const auto is = [key](const char* kind) {
    return key != nullptr && EVP_PKEY_is_a(key, kind) == 1;
  };
  if (!is("RSA") && !is("RSA-PSS") && !is("EC")) {
    return strength_of(nullptr);
  }
  if (const int bits = EVP_PKEY_get_bits(key); bits < (is("EC") ? 256 : 2048)) {
    return {CheckStatus::failed,
            sentence("its key of {} bits is too short to be safe", {std::to_string(bits)})};
  }
  return strength_of(hash());
}

ByteView SignerInfo::signature() const {
  return bytes_in(CMS_SignerInfo_get0_signature(info_));
}

std::optional<Time> SignerInfo::claimed_time() const {
  for (const int type : {V_ASN1_UTCTIME, V_ASN1_GENERALIZEDTIME}) {
    const auto* const time =
        static_cast<const ASN1_TIME*>(signed_attribute(NID_pkcs9_signingTime, type));
    if (time != nullptr && ASN1_TIME_check(time) == 1) {
      return crypto::to_time(time);
    }
  }
  return std::nullopt;
}

std::vector<Bytes> SignerInfo::timestamp_tokens() const {
  return attribute_values(info_, "1.2.840.113549.1.9.16.2.14");
}

std::vector<Bytes> SignerInfo::revocation_attributes() const {
  std::vector<Bytes> adobes = attribute_values(info_, "1.2.840.113583.1.1.8");
  std::ranges::move(attribute_values(info_, "1.2.840.113549.1.9.16.2.24"),
                    std::back_inserter(adobes));
  return adobes;
}

const EVP_MD* SignerInfo::hash() const {
  X509_ALGOR* algorithm = nullptr;
  CMS_SignerInfo_get0_algs(info_, nullptr, nullptr, &algorithm, nullptr);
  return hash_named(algorithm);
}

int SignerInfo::signature_algorithm() const {
  X509_ALGOR* algorithm = nullptr;
  CMS_SignerInfo_get0_algs(info_, nullptr, nullptr, nullptr, &algorithm);
  return OBJ_obj2nid(algorithm->algorithm);
}

const void* SignerInfo::signed_attribute(int identifier, int type) const {
  return CMS_signed_get0_data_by_OBJ(info_, OBJ_nid2obj(identifier), exactly_one, type);
}

bool SignerInfo::signs_digest(const Bytes& digest) const {
  const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> context(
      EVP_PKEY_CTX_new(X509_get0_pubkey(certificate_.get()), nullptr));
  return context && EVP_PKEY_verify_init(context.get()) == 1 &&
         (signature_algorithm() != NID_rsassaPss ||
          EVP_PKEY_CTX_set_rsa_padding(context.get(), RSA_PKCS1_PSS_PADDING) == 1) &&
         EVP_PKEY_CTX_set_signature_md(context.get(), hash()) == 1 &&
         EVP_PKEY_verify(context.get(), signature().data(), signature().size(), digest.data(),
                         digest.size()) == 1;
}

// Only the first that it lists is the signer's. OpenSSL's own check wants all of them in the file.
bool SignerInfo::names_its_certificate(int attribute) const try {
  if (CMS_signed_get_attr_by_NID(info_, attribute, -1) < 0) {
    return true;
  }
  const auto* const value =
      static_cast<const ASN1_STRING*>(signed_attribute(attribute, V_ASN1_SEQUENCE));
  using der::Tag;
  der::DerReader first = der::DerReader(value != nullptr ? bytes_in(value) : ByteView())
                             .enter(Tag::sequence)
                             .enter(Tag::sequence)
                             .enter(Tag::sequence);
  const EVP_MD* used = attribute == NID_id_smime_aa_signingCertificate ? EVP_sha1() : EVP_sha256();
  if (const auto algorithm = first.read_if(Tag::sequence)) {
    const unsigned char* cursor = algorithm->data();
    const Owned<ASN1_OBJECT, ASN1_OBJECT_free> name(
        d2i_ASN1_OBJECT(nullptr, &cursor, static_cast<long>(algorithm->size())));
    used = EVP_get_digestbynid(OBJ_obj2nid(name.get()));
  }
  return used != nullptr &&
         same_bytes(first.read(Tag::octet_string),
                    digest_of(*used, crypto::encode(i2d_X509, certificate_.get())));
} catch (const Error&) {
  return false;
}

std::optional<SignedData> SignedData::parse(ByteView bytes) {
  const unsigned char* cursor = bytes.data();
  SignedData data;
  data.cms_.reset(d2i_CMS_ContentInfo(nullptr, &cursor, static_cast<long>(bytes.size())),
                  CMS_ContentInfo_free);
  return data.cms_ && OBJ_obj2nid(CMS_get0_type(data.cms_.get())) == NID_pkcs7_signed
             ? std::optional(data)
             : std::nullopt;
}

std::optional<ByteView> SignedData::content() const {
  ASN1_OCTET_STRING* const* const content = CMS_get0_content(cms_.get());
  return content != nullptr && *content != nullptr ? std::optional(bytes_in(*content))
                                                   : std::nullopt;
}

int SignedData::content_type() const {
  return OBJ_obj2nid(CMS_get0_eContentType(cms_.get()));
}

std::vector<SharedCertificate> SignedData::certificates() const {
  STACK_OF(X509)* const list = CMS_get1_certs(cms_.get());
  std::vector<SharedCertificate> all;
  all.reserve(count_of(sk_X509_num(list)));
  for (int index = 0; index < sk_X509_num(list); ++index) {
    all.emplace_back(sk_X509_value(list, index), X509_free);
  }
  sk_X509_free(list);
  return all;
}

std::vector<Bytes> SignedData::revocation_lists() const {
  STACK_OF(X509_CRL)* const list = CMS_get1_crls(cms_.get());
  const Finally release([list] { sk_X509_CRL_pop_free(list, X509_CRL_free); });
  std::vector<Bytes> all;
  all.reserve(count_of(sk_X509_CRL_num(list)));
  for (int index = 0; index < sk_X509_CRL_num(list); ++index) {
    all.push_back(crypto::encode(i2d_X509_CRL, sk_X509_CRL_value(list, index)));
  }
  return all;
}

std::vector<SignerInfo> SignedData::signers(std::vector<SharedCertificate> more) const {
  const std::vector<SharedCertificate> own = certificates();
  more.insert(more.begin(), own.begin(), own.end());
  const STACK_OF(CMS_SignerInfo)* const list = CMS_get0_SignerInfos(cms_.get());
  std::vector<SignerInfo> all;
  all.reserve(count_of(sk_CMS_SignerInfo_num(list)));
  for (int index = 0; index < sk_CMS_SignerInfo_num(list); ++index) {
    all.emplace_back(sk_CMS_SignerInfo_value(list, index), CMS_get0_eContentType(cms_.get()), more);
  }
  return all;
}

// Through CMS: OpenSSL's TS and PKCS7 functions refuse RSA-PSS, key identifiers and attribute
// certificates, all of which real services use.
std::optional<TimestampToken> TimestampToken::parse(ByteView bytes,
                                                    const std::vector<SharedCertificate>& more) {
  const auto data = SignedData::parse(bytes);
  if (!data || data->content_type() != NID_id_smime_ct_TSTInfo || !data->content()) {
    return std::nullopt;
  }
  const unsigned char* cursor = data->content()->data();
  const Owned<TS_TST_INFO, TS_TST_INFO_free> info(
      d2i_TS_TST_INFO(nullptr, &cursor, static_cast<long>(data->content()->size())));
  const std::vector<SignerInfo> signers = data->signers(more);
  if (!info || signers.size() != 1 || ASN1_TIME_check(TS_TST_INFO_get_time(info.get())) != 1) {
    return std::nullopt;
  }
  TS_MSG_IMPRINT* const imprint = TS_TST_INFO_get_msg_imprint(info.get());
  const ASN1_INTEGER* const nonce = TS_TST_INFO_get_nonce(info.get());
  return TimestampToken{*data,
                        signers.front(),
                        crypto::to_time(TS_TST_INFO_get_time(info.get())),
                        hash_named(TS_MSG_IMPRINT_get_algo(imprint)),
                        to_bytes(bytes_in(TS_MSG_IMPRINT_get_msg(imprint))),
                        nonce != nullptr ? to_bytes(bytes_in(nonce)) : Bytes()};
}

Finding TimestampToken::integrity(const DigestOfContent& digest) const {
  Finding own =
      signer.integrity([this](const EVP_MD& hash) { return digest_of(hash, *data.content()); });
  if (!own.holds() || imprint_hash == nullptr) {
    return own.holds() ? strength_of(nullptr) : own;
  }
  return !imprint.empty() && digest(*imprint_hash) == imprint
             ? own
             : Finding{CheckStatus::failed, sentence("what was signed has been altered since")};
}

Finding TimestampToken::strength() const {
  return signer.strength().holds() ? strength_of(imprint_hash) : signer.strength();
}

}  // namespace belpic::verifying
