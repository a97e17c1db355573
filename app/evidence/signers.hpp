#pragma once

#include "evidence/hashing.hpp"
#include "evidence/signed_data.hpp"

// The signers of a CMS, each checked against what it signs.
namespace belpic::evidence {

/// Adds the certificates and revocation data that it holds anywhere, in its timestamps too.
void collect_validation_data(const SignedData& data, ValidationData& into);

/// With its stated time and its timestamps.
[[nodiscard]] Signature signature_of(const SignerInfo& signer, const std::string& content_type,
                                     const Content& content, const crypto::CertificatePool& pool);

/// Adds to the list those that were made on its signature of that index, and on those in turn.
void add_counter_signatures(const SignerInfo& signer, std::size_t index,
                            const crypto::CertificatePool& pool, std::vector<Signature>& list);

struct TimestampToken {
  Timestamp timestamp;
  Bytes nonce;
};

/// An RFC 3161 token that should be about that content.
[[nodiscard]] TimestampToken token_in(const std::optional<SignedData>& data, const Content& content,
                                      const crypto::CertificatePool& pool);

/// Throws `PastLimit`.
void require_few_signatures(std::size_t count);

}  // namespace belpic::evidence
