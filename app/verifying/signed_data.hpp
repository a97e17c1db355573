#pragma once

#include <openssl/cms.h>

#include "crypto/openssl.hpp"
#include "verifying/verifying.hpp"

namespace belpic::verifying {

using SharedCertificate = std::shared_ptr<X509>;

/// Null if the bytes are none.
[[nodiscard]] SharedCertificate certificate_from(ByteView der);
[[nodiscard]] Person person_in(const X509& certificate);

/// Gives the digest of what was signed.
using DigestOfContent = std::function<Bytes(const EVP_MD& hash)>;
[[nodiscard]] Bytes digest_of(const EVP_MD& hash, ByteView data);

/// One signer of a CMS. It lives as long as its `SignedData`.
class SignerInfo {
 public:
  SignerInfo(CMS_SignerInfo* info, const ASN1_OBJECT* content_type,
             const std::vector<SharedCertificate>& candidates);

  /// Null if the file lacks it.
  [[nodiscard]] const SharedCertificate& certificate() const { return certificate_; }
  [[nodiscard]] Finding integrity(const DigestOfContent& digest) const;
  [[nodiscard]] Finding strength() const;

  [[nodiscard]] ByteView signature() const;
  [[nodiscard]] std::optional<Time> claimed_time() const;
  [[nodiscard]] std::vector<Bytes> timestamp_tokens() const;
  /// Its attributes that hold OCSP answers or CRLs, as DER.
  [[nodiscard]] std::vector<Bytes> revocation_attributes() const;

 private:
  [[nodiscard]] const EVP_MD* hash() const;
  [[nodiscard]] int signature_algorithm() const;
  [[nodiscard]] const void* signed_attribute(int identifier, int type) const;
  [[nodiscard]] bool signs_digest(const Bytes& digest) const;
  [[nodiscard]] bool names_its_certificate(int attribute) const;

  CMS_SignerInfo* info_;
  const ASN1_OBJECT* content_type_;
  SharedCertificate certificate_;
};

/// A CMS signature, in DER or BER.
class SignedData {
 public:
  /// Empty unless the bytes start with one. What follows it is ignored.
  [[nodiscard]] static std::optional<SignedData> parse(ByteView bytes);

  /// Empty if it is detached.
  [[nodiscard]] std::optional<ByteView> content() const;
  [[nodiscard]] int content_type() const;
  [[nodiscard]] std::vector<SharedCertificate> certificates() const;
  [[nodiscard]] std::vector<Bytes> revocation_lists() const;
  /// Each with its certificate, from the CMS or from `more`.
  [[nodiscard]] std::vector<SignerInfo> signers(std::vector<SharedCertificate> more = {}) const;

 private:
  std::shared_ptr<CMS_ContentInfo> cms_;
};

/// An RFC 3161 token.
struct TimestampToken {
  /// Empty unless it is one, with one signer.
  [[nodiscard]] static std::optional<TimestampToken> parse(
      ByteView bytes, const std::vector<SharedCertificate>& more = {});

  /// Whether its own certificate signed it, and it is about that content.
  [[nodiscard]] Finding integrity(const DigestOfContent& digest) const;
  [[nodiscard]] Finding strength() const;

  SignedData data;
  SignerInfo signer;
  Time time;
  const EVP_MD* imprint_hash = nullptr;  ///< Null if it is not known.
  Bytes imprint;
  Bytes nonce;
};

}  // namespace belpic::verifying
