#pragma once

#include "trust/trust.hpp"

// What the EU's law makes of a certificate, by its lists. It says nothing of any one signature's
// soundness.
namespace belpic::trust {

struct Qualification {
  /// Their names are public, and never change.
  enum class Kind {
    unknown,
    not_qualified,
    qualified_certificate,  ///< But its key is not on a certified device.
    qualified_signature,
    qualified_seal,
    qualified_timestamp
  };

  /// The entry that decided, or that names the issuer.
  struct Listing {
    std::string provider;
    std::string territory;
    std::optional<Time> out_of_date_since;
    bool is_test = false;
  };

  Kind kind = Kind::unknown;
  std::optional<Listing> listing;
  /// By a list of any age, and whether or not that is still so at the time of signing.
  bool was_issued_as_qualified = false;
};

[[nodiscard]] const char* name_of(Qualification::Kind kind);

/// A certificate with all its paths, judged by the lists as they stand at `now`.
struct Subject {
  const crypto::LazyCertificate& certificate;
  const std::vector<Path>& paths;
  const std::optional<StoreSummary>& lists;
  Time now;
};

// `signed_by` is the proven time, or else now.
[[nodiscard]] Qualification qualification_of_signer(const Subject& subject, Time signed_by);
[[nodiscard]] Qualification qualification_of_timestamp(const Subject& subject, Time stated,
                                                       Time signed_by);

}  // namespace belpic::trust
