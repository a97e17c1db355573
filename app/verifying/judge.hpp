#pragma once

#include <map>

#include "evidence/evidence.hpp"
#include "trust/trust.hpp"
#include "verifying/timing.hpp"

namespace belpic::verifying {

/// What an issuer said of a certificate when it was asked, or why it said nothing.
struct Reply {
  std::optional<crypto::Standing> standing;
  Time asked_at;
  Message failure;
  bool was_asked = false;  ///< False if the certificate names nobody to ask.
  Bytes proof;             ///< The OCSP answer or the CRL that says so.
  bool is_by_list = false;
};

using Replies = std::map<crypto::SharedCertificate, Reply>;

/// The certificates worth asking about, with their issuers. The addresses come from them, so these
/// are only those under a trusted root.
[[nodiscard]] std::vector<std::pair<crypto::SharedCertificate, crypto::Issuer>> questions_on(
    const evidence::Evidence& evidence, const trust::Trust& trust);

/// It reads no file, asks nobody and has no clock: the same arguments give the same judgement.
[[nodiscard]] Judgement judge(const evidence::Evidence& evidence, const trust::Trust& trust,
                              Moment now, const Replies& replies = {});

}  // namespace belpic::verifying
