#pragma once

#include <openssl/cms.h>

#include "base/scope.hpp"
#include "signing/signing.hpp"

namespace belpic::signing {

/// A detached CMS signature of the baseline profile, whose key is elsewhere.
class Cms {
 public:
  /// PAdES has its time in the PDF, and forbids it here.
  enum class Profile { cades, pades };

  Cms(const Signatory& signatory, crypto::Hash hash, ByteView content_digest, Profile profile);

  [[nodiscard]] crypto::Hash hash() const { return hash_; }
  [[nodiscard]] const crypto::Certificate& signer() const { return certificate_; }
  [[nodiscard]] Bytes digest_to_sign() const;
  /// As a `SignDigest` gives it.
  void set_signature(ByteView signature);
  [[nodiscard]] ByteView signature() const;
  void add_timestamp(ByteView token);
  [[nodiscard]] Bytes der() const;

  /// Whether it is this certificate's signature on content with this digest.
  [[nodiscard]] static bool holds(ByteView der, const crypto::Certificate& signer,
                                  ByteView content_digest);

 private:
  crypto::Certificate certificate_;
  crypto::Hash hash_;
  Owned<CMS_ContentInfo, CMS_ContentInfo_free> cms_;
  CMS_SignerInfo* signer_ = nullptr;
};

}  // namespace belpic::signing
