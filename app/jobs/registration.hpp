#pragma once

#include <functional>

#include "belpic/error.hpp"
#include "desktop/sandbox.hpp"

// Giving the module to the user's browsers. Its text is in the user's language.
namespace belpic::jobs {

struct Registration {
  enum class Aim {
    add,
    remove,
    refresh  ///< Only the sandboxes that were agreed to before.
  };

  Aim aim = Aim::add;
  /// Gets an explanation, once, if sandboxes are found that were not agreed to yet.
  std::function<bool(const std::string& explanation)> consents;
  std::function<void(const std::string& line)> say;
  /// One profile's trouble does not stop the others.
  std::function<void(const Error& error)> failed;
};

void carry_out(const Registration& registration);

/// What came of loading the module in it. The advice is empty unless that failed.
struct TrialAccount {
  std::string text;
  std::string advice;
};
[[nodiscard]] TrialAccount try_module_in(const desktop::Sandbox& sandbox);

/// What the user must still do for it to reach pcscd. Empty if nothing.
[[nodiscard]] std::string advice_on_access(const desktop::Sandbox& sandbox,
                                           desktop::Sandbox::Access access);

}  // namespace belpic::jobs
