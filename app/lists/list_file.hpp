#pragma once

#include "trust/list_store.hpp"

// One trusted list (ETSI TS 119 612), or the list of those lists.
namespace belpic::lists {

inline constexpr std::size_t max_list_size = std::size_t{32} << 20U;

/// Certificates, each by its SHA-256 in hexadecimal.
using Fingerprints = std::vector<std::string>;

[[nodiscard]] std::string fingerprint_of(ByteView certificate);

/// Where a list is, and who may sign it.
struct Pointer {
  std::string territory;
  std::string address;
  Fingerprints signers;
};

/// None of it is to be believed before `require_signed_by`.
struct ListFile {
  trust::ListSummary summary;
  /// If there is one, only the summary was read, to say whose list it claims to be.
  std::optional<Message> problem;
  Fingerprints signers;
  std::string lines;  ///< Its anchors, as they are stored.

  // Of the list of lists.
  std::vector<std::string> notices_and_pivots;  ///< Their addresses, the newest first.
  std::vector<Pointer> pointers;

  /// Throws `bad_input` for what is no list at all. It has no limit on memory or time.
  [[nodiscard]] static ListFile parse(std::string_view xml);
  /// The same in a child process, within limits.
  [[nodiscard]] static ListFile read(const Descriptor& file);

  [[nodiscard]] bool is_list_of_lists() const { return summary.territory == "EU"; }
  /// Throws `bad_input`, also for its `problem`.
  void require_signed_by(const Fingerprints& allowed) const;
};

}  // namespace belpic::lists
