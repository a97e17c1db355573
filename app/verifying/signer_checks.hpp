#pragma once

#include "evidence/evidence.hpp"
#include "trust/trust.hpp"
#include "verifying/judgement.hpp"

// The checks that need no clock. For this layer's own sources.
namespace belpic::verifying {

[[nodiscard]] Person person_in(const crypto::LazyCertificate& certificate);

/// `format` is a PDF's name for the kind of signature.
[[nodiscard]] Finding integrity_of(evidence::Integrity integrity, const std::string& format = {});
[[nodiscard]] Finding strength_of(const evidence::Algorithms& algorithms);

// The path is null if nobody trusted vouches for the certificate.
[[nodiscard]] Finding issuer_of_signer(const crypto::LazyCertificate& signer,
                                       const trust::Path* path);
[[nodiscard]] Finding issuer_of_service(const crypto::LazyCertificate& service,
                                        const trust::Path* path);

}  // namespace belpic::verifying
