#include "verifying/lineages.hpp"

#include <algorithm>

namespace belpic::verifying {
namespace {

/// One with a malformed date has never been in date.
Credential credential_of(const X509& certificate) {
  const ASN1_TIME* const start = X509_get0_notBefore(&certificate);
  const ASN1_TIME* const end = X509_get0_notAfter(&certificate);
  return ASN1_TIME_check(start) == 1 && ASN1_TIME_check(end) == 1
             ? Credential{crypto::to_time(start), crypto::to_time(end)}
             : Credential();
}

}  // namespace

Lineages::Found Lineages::of(const crypto::SharedCertificate& certificate, trust::Use use,
                             Time time) {
  Found best{nullptr, {{credential_of(*certificate->decoded())}}};
  const auto merit = [use, time](const Found& one) {
    return std::pair(one.path->anchor->vouches_at(time, use), one.lineage.is_in_date_at(time));
  };
  for (const trust::Path& path : paths_of(certificate)) {
    if (!path.anchor->ever_vouched(use)) {
      continue;
    }
    if (Found next{&path, along(path)}; best.path == nullptr || merit(next) > merit(best)) {
      best = std::move(next);
    }
    if (merit(best) == std::pair(true, true)) {
      break;
    }
  }
  return best;
}

const std::vector<trust::Path>& Lineages::paths_of(const crypto::SharedCertificate& certificate) {
  const auto [known, is_new] = paths_.try_emplace(certificate);
  if (is_new) {
    known->second = trust_.paths_of(certificate, data_.certificates());
  }
  return known->second;
}

Lineage Lineages::along(const trust::Path& path) {
  Lineage lineage{.has_trusted_issuer = path.root.has_value()};
  for (std::size_t index = 0; index < path.certificates.size(); ++index) {
    const crypto::SharedCertificate& certificate = path.certificates[index];
    Credential& credential =
        lineage.certificates.emplace_back(credential_of(*certificate->decoded()));
    if (const auto issuer = path.issuer_of(index)) {
      const auto [place, is_new] = statements_.try_emplace({certificate, issuer->key});
      if (is_new) {
        place->second = data_.about(*certificate, *issuer);
      }
      credential.standings = place->second.standings;
      lineage.has_unreadable_data = lineage.has_unreadable_data || place->second.is_incomplete;
    }
    const auto reply = replies_.find(certificate);
    if (reply == replies_.end()) {
      continue;
    }
    if (const auto& standing = reply->second.standing) {
      credential.standings.push_back(*standing);
      credential.answered_at = reply->second.asked_at;
    } else if (index == 0) {
      lineage.online_failure = reply->second.failure;
    }
  }
  return lineage;
}

}  // namespace belpic::verifying
