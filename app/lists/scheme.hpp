#pragma once

#include "lists/list_file.hpp"

namespace belpic::lists {

/// Where trust in the lists starts.
struct Scheme {
  std::string address;  ///< Of the list of lists.
  std::string notice;   ///< In the Official Journal, which announced the signers.
  Fingerprints signers;
  bool is_test = false;
  std::chrono::seconds patience{120};  ///< For each list.

  [[nodiscard]] static Scheme of_the_eu();
};

/// How the signers of the list of lists changed since the notice. Each pivot is an earlier list of
/// lists, which names the signers of those after it.
struct Succession {
  std::vector<std::string> pivots;  ///< Their addresses, the oldest first.
  Fingerprints signers;
  bool has_newer_notice = false;  ///< So belpic itself needs an update.
};

/// Goes on from where `known` ended, and throws `bad_input` unless that leads to the list's own
/// signer.
[[nodiscard]] Succession verify_list_of_lists(
    const ListFile& list, const Scheme& scheme, Succession known,
    const std::function<ListFile(const std::string& address)>& get_pivot);

}  // namespace belpic::lists
