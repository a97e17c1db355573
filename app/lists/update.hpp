#pragma once

#include "lists/sources.hpp"

namespace belpic::lists {

struct UpdateOutcome {
  struct Failed {
    std::string territory;
    Message why;
  };

  trust::StoreSummary stored;
  std::vector<Failed> failed;  ///< Each keeps its last good list, if it had one.
  bool has_newer_notice = false;
};

/// It could not be had, or was not to be believed.
class NoListOfLists : public Failure {
 public:
  explicit NoListOfLists(const Error& why)
      : Failure(why.code(), sentence("the list of lists: {}", {message_of(why)})) {}
};

/// It comes from any thread, but from one at a time.
using Progress = std::function<void(std::size_t done, std::size_t total)>;

/// Verifies each list and stores them in one step. If it throws, nothing has
/// changed. It starts threads, so `isolation::start_nursery` must have been called.
UpdateOutcome update(const trust::Folder& folder, const Scheme& scheme, const Source& source,
                     const Progress& progress);

}  // namespace belpic::lists
