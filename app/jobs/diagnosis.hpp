#pragma once

#include <functional>

#include "belpic/card.hpp"

// Its text is in the user's language, and fit for a bug report: no name, number or date from the
// card, and no path from the home.
namespace belpic::jobs {

struct Observation {
  std::string text;
  std::string remedy;  ///< Empty if all is well.
  std::optional<ErrorCode> cause;
  bool is_mended_by_setup = false;
};

struct Examination {
  std::vector<Certificate> roots;
  bool online = false;
  std::string reader;
};

/// The last step of `diagnose` alone, which needs no card.
[[nodiscard]] bool browsers_need_attention();

/// Reports on each thing that the card needs, up to the first that is wrong, and returns that.
std::optional<Observation> diagnose(
    const Examination& examination,
    const std::function<void(const std::string& subject, const Observation& seen)>& take);

}  // namespace belpic::jobs
