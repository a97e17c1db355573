#pragma once

#include <chrono>
#include <memory>

#include "simulator/card.hpp"
#include "simulator/keypad.hpp"

namespace belpic::simulator {

enum class Fault {
  pulled_before,   ///< The card leaves before it gets the command.
  pulled_after,    ///< It carries the command out, and leaves before it answers.
  reset,           ///< It loses its state just before the command, and nobody is told.
  mute,            ///< It answers nothing until it is reset.
  dead,            ///< It answers nothing until it is taken out.
  memory_fault,    ///< 6581, then mute.
  no_diagnosis,    ///< 6400, once.
  answer_lost,     ///< It carries the command out, and one byte comes back.
  answer_halved,   ///< Half of the data, with its status word.
  answer_bloated,  ///< More noise than any answer has room for, and 9000.
  endless,         ///< 61xx, and again for every GET RESPONSE.
  stray_end,       ///< 6B00 for a READ BINARY, wherever in the file.
  stray_no_file,   ///< 6986, likewise.
  stray_nothing,   ///< 9000 without data, likewise.
};

struct ReaderModel {
  bool has_keypad = false;
  /// It fails a read of 256, repeats a command after 6Cxx itself, and fetches answers in parts.
  bool is_quirky = false;
  /// Each command takes as long as on a real card's link.
  bool has_link_delay = false;
  /// It answers a longer read with 6CF8 itself.
  bool reads_248_at_most = false;
  /// Its keypad sends an empty VERIFY before each request, to show the tries.
  bool asks_tries_itself = false;
  std::string name;  ///< Numbered by default.
};

struct Traffic {
  std::size_t commands = 0;
  std::size_t bytes = 0;  ///< In both directions.
};

/// A reader with room for one card. Safe for any number of threads.
class SimulatedReader {
 public:
  using Observer = std::function<void(ByteView command, ByteView answer)>;

  explicit SimulatedReader(ReaderModel model = {}) : model_(std::move(model)) {}

  [[nodiscard]] const std::string& name() const { return model_.name; }

  /// Null takes the card out. It is not announced: see `Cable`.
  void put(std::shared_ptr<SimulatedCard> card);
  [[nodiscard]] bool has_card() const;

  /// Runs `look` on the card while no command does.
  template <class Look>
  auto with_card(const SimulatedCard& card, Look look) const {
    const std::scoped_lock lock(mutex_);
    return look(card);
  }

  /// The fault strikes after so many more commands have gone well.
  void inject(Fault fault, std::size_t after_commands);
  /// It strikes the next command that carries a PIN. Empty takes that back.
  void inject_at_pin(std::optional<Fault> fault);
  void observe(Observer observer);

  [[nodiscard]] int power_cycles() const;

  /// Since the last call.
  Traffic take_traffic();
  [[nodiscard]] Keypad& keypad() { return keypad_; }

  // What a driver asks. Each is empty if there is no answer.
  std::optional<Bytes> power_cycle();
  void power_down();
  std::optional<Bytes> transmit(ByteView command);
  std::optional<Bytes> control(std::uint32_t code, ByteView request);

 private:
  std::optional<Bytes> exchange(ByteView command);
  std::optional<Bytes> answer_with_fault(Fault fault, ByteView command);
  std::optional<Bytes> quirky_exchange(ByteView command);
  [[nodiscard]] std::optional<Fault> fault_of_haste(ByteView command) const;

  const ReaderModel model_;
  Keypad keypad_;

  mutable std::mutex mutex_;
  std::shared_ptr<SimulatedCard> card_;
  std::optional<Fault> coming_fault_;
  std::optional<Fault> fault_at_pin_;
  std::size_t commands_to_fault_ = 0;
  std::optional<Fault> lasting_fault_;
  int power_cycles_ = 0;
  bool powered_ = true;
  Bytes last_error_;  ///< The last answer, if it was one.
  std::chrono::steady_clock::time_point answered_at_;
  Observer observer_;
  Traffic traffic_;
};

/// Five milliseconds a command, and the applet's time a byte at 4 MHz.
[[nodiscard]] std::chrono::microseconds link_time(Applet applet, Traffic traffic);

}  // namespace belpic::simulator
