#pragma once

#include <chrono>
#include <optional>

namespace belpic::crypto {

/// What an issuer said of one of its certificates, in an OCSP answer or a CRL.
struct Standing {
  enum class Kind { good, revoked, suspended };

  Kind kind = Kind::good;
  std::chrono::sys_seconds since;
  std::chrono::sys_seconds as_of;
  /// Revoked for a reason that leaves the key in safe hands, such as a new name.
  bool is_key_safe = false;
  /// The issuer still answers for certificates that expired from this time on.
  std::optional<std::chrono::sys_seconds> remembers_since;

  /// By its CRLReason (RFC 5280), which is negative where none is given.
  [[nodiscard]] static Standing withdrawn(long reason, std::chrono::sys_seconds since,
                                          std::chrono::sys_seconds as_of) {
    constexpr long affiliation_changed = 3;
    constexpr long ceased_operation = 5;
    constexpr long on_hold = 6;
    constexpr long privilege_withdrawn = 9;
    return {reason == on_hold ? Kind::suspended : Kind::revoked, since, as_of,
            (reason >= affiliation_changed && reason <= ceased_operation) ||
                reason == privilege_withdrawn};
  }
};

}  // namespace belpic::crypto
