#pragma once

#include <functional>

#include "base/message.hpp"
#include "belpic/card.hpp"

// Its text is in the user's language, and fit for a bug report: no name, number or date from the
// card, and no path from the home.
namespace belpic::jobs {

struct Observation {
  std::string text;
  std::string remedy;  ///< Empty if all is well.
  std::optional<ErrorCode> cause;
  bool names_its_subject = false;  ///< The text can stand without the name of its step.
};

struct Examination {
  std::vector<Certificate> roots;
  bool online = false;
  std::string reader;
  /// What an earlier check found, for want of asking again.
  std::optional<Assessment> known_revocation;
  /// For someone at a desktop, who needs a browser that is set up and a PIN window that opens.
  bool is_for_desktop = false;
};

/// The last step of `diagnose` alone, which needs no card.
[[nodiscard]] bool browsers_need_attention();

/// Reports on each thing that the card needs, up to the first that is wrong, and returns that.
std::optional<Observation> diagnose(
    const Examination& examination,
    const std::function<void(const std::string& subject, const Observation& seen)>& take);

}  // namespace belpic::jobs
