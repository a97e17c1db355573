#pragma once

#include "evidence/evidence.hpp"
#include "trust/trust.hpp"
#include "verifying/judgement.hpp"

// The checks of one signer, but for those in timing.hpp. For this layer's own sources.
namespace belpic::verifying {

[[nodiscard]] Person person_in(const crypto::LazyCertificate& certificate);

/// `format` is a PDF's name for the kind of signature.
[[nodiscard]] Finding integrity_of(evidence::Integrity integrity, const std::string& format = {});
[[nodiscard]] Finding strength_of(const evidence::Algorithms& algorithms);

/// What the check of an issuer goes by.
struct Backing {
  const trust::Path* path = nullptr;  ///< Null if nobody trusted vouches for the certificate.
  Time time;                          ///< The proven one, or else now.
  bool has_lists = false;
};

[[nodiscard]] Finding issuer_of_signer(const crypto::LazyCertificate& signer,
                                       const Backing& backing,
                                       const trust::Qualification& qualification);
[[nodiscard]] Finding issuer_of_service(const crypto::LazyCertificate& service,
                                        const Backing& backing, Time stated);

}  // namespace belpic::verifying
