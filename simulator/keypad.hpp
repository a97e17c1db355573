#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "belpic/bytes.hpp"

namespace belpic::simulator {

/// What the user does at one request of a pinpad.
struct PadEntry {
  enum class Action { type, cancel, walk_away };

  Action action = Action::type;
  std::vector<std::string> pins;  ///< One to verify; the old one and the new one twice to change.
  std::chrono::milliseconds typing_time{};
};

/// A reader's keypad (PC/SC part 10), which refuses any request that is not exactly right.
class Keypad {
 public:
  static constexpr std::uint8_t max_digits = 8;

  /// Sends a command to the card. Empty if that does not answer.
  using Send = std::function<std::optional<Bytes>(ByteView)>;

  /// Queues what the user will do. A request waits until there is something.
  void enter(PadEntry entry);

  /// From now on the user does this whenever nothing is queued.
  void always_enter(PadEntry entry);

  /// Cancels a request that is waiting, if one is.
  void interrupt();

  /// Returns once a request is waiting for the user.
  void wait_for_request();

  [[nodiscard]] int requests() const;

  /// The two time-outs and the language id of the latest request, in hexadecimal: `1E1E 0409`.
  [[nodiscard]] std::string last_settings() const;

  /// Answers SCardControl. Empty for a code that it does not know.
  [[nodiscard]] std::optional<Bytes> control(std::uint32_t code, ByteView request,
                                             const Send& send);

 private:
  std::optional<Bytes> collect(ByteView request, bool change, const Send& send);
  PadEntry wait_for_user(std::string settings);

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<PadEntry> queued_;
  std::optional<PadEntry> habit_;
  bool waiting_ = false;
  std::string last_settings_;
  int requests_ = 0;
};

}  // namespace belpic::simulator
