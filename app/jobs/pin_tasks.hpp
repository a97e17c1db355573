#pragma once

#include <functional>

#include "base/message.hpp"
#include "base/pin.hpp"
#include "belpic/card.hpp"

namespace belpic::jobs {

enum class PinTask { test, change };

/// How a face asks for PINs. With a pinpad it only hears the status.
struct PinPrompts {
  using CountTries = std::function<std::optional<int>()>;

  /// At the start, and whenever a prompt counts the tries.
  std::function<void(const PinStatus&)> hear;
  std::function<void(const CountTries&, const std::function<void(const Pin&)>& use)> ask;
  std::function<void(const CountTries&,
                     const std::function<void(const Pin& current, const Pin& next)>& use)>
      ask_change;
};

/// Through pinentry.
[[nodiscard]] PinPrompts dialog_prompts(std::function<void(const PinStatus&)> hear);

/// Returns what to tell the holder.
Message carry_out(PinTask task, Card& card, const PinPrompts& prompts);

}  // namespace belpic::jobs
