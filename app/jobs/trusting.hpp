#pragma once

#include "lists/update.hpp"

// Keeping whom belpic believes about documents: the EU's lists, and the user's own issuers.
namespace belpic::jobs {

/// The EU's, unless BELPIC_TEST_LISTS names the address of a test's, signed by BELPIC_TEST_ROOT.
[[nodiscard]] lists::Scheme scheme_in_force();

/// What a person must hear of an update: each country that failed, and what it has instead.
[[nodiscard]] std::vector<Message> troubles_in(const lists::UpdateOutcome& outcome);

/// How many lists there are, and how old.
[[nodiscard]] Message state_of_lists(const std::optional<trust::StoreSummary>& lists);

struct OwnIssuer {
  std::string name;
  std::string fingerprint;
  bool is_for_signatures = false;
  bool is_for_timestamps = false;
  bool is_for_everyone = false;

  [[nodiscard]] Message purposes() const;
};

struct TrustOverview {
  std::vector<std::string> built_in;
  std::optional<trust::StoreSummary> lists;
  std::vector<OwnIssuer> own;
  std::vector<Message> problems;

  [[nodiscard]] static TrustOverview load();
};

/// One that is there already gets these uses instead of its old ones. No uses means all.
std::vector<OwnIssuer> add_issuers(const trust::Folder& folder,
                                   const std::vector<Bytes>& certificates,
                                   std::vector<trust::Use> uses);

/// By its name, or by at least eight digits of its fingerprint. Throws `bad_input` unless that is
/// one.
OwnIssuer remove_issuer(const trust::Folder& folder, const std::string& which);

}  // namespace belpic::jobs
