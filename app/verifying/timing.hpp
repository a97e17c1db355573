#pragma once

#include "crypto/standing.hpp"
#include "verifying/judgement.hpp"

// The rules of time and revocation, the same for a signer and for a timestamp service. `proven` is
// always the earliest time at which a trusted timestamp shows that the signature existed.
namespace belpic::verifying {

/// When the judging takes place.
struct Moment {
  Time time;
  /// By the user, so that what is dated later has not happened yet. Otherwise that would only mean
  /// that the clock is slow.
  bool is_chosen = false;
};

/// One certificate, as far as time goes.
struct Credential {
  Time start;
  Time end;
  std::vector<crypto::Standing> standings;
  /// When its issuer was asked and gave an answer that was current.
  std::optional<Time> answered_at;
};

/// From a signer's certificate up to, and without, its root.
struct Lineage {
  std::vector<Credential> certificates;
  bool has_trusted_issuer = false;
  bool has_unreadable_data = false;
  std::optional<Message> online_failure;

  [[nodiscard]] bool is_in_date_at(Time time) const;
  /// Of the certificate that ends first.
  [[nodiscard]] Time end() const;
};

[[nodiscard]] Finding validity_of(const Lineage& lineage, std::optional<Time> proven, Moment now);
[[nodiscard]] Finding revocation_of(const Lineage& lineage, std::optional<Time> proven, Moment now);

// For a service whose timestamp states that time.
[[nodiscard]] Finding validity_of_service(const Lineage& lineage, Time stated,
                                          std::optional<Time> proven, Moment now);
[[nodiscard]] Finding revocation_of_service(const Lineage& lineage, Time stated,
                                            std::optional<Time> proven, Moment now);

}  // namespace belpic::verifying
