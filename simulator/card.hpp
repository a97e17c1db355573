#pragma once

#include <optional>

#include "simulator/contents.hpp"

namespace belpic::simulator {

/// The Belpic applet over T=0. Where its manuals allow two readings, it takes the stricter.
/// For one thread at a time.
class SimulatedCard {
 public:
  explicit SimulatedCard(CardContents contents) : contents_(std::move(contents)) {}

  [[nodiscard]] const CardContents& contents() const { return contents_; }
  [[nodiscard]] int tries_left() const { return tries_; }
  [[nodiscard]] bool is_unlocked() const { return session_.unlocked; }
  [[nodiscard]] bool is_armed() const { return session_.commands_armed > 0; }
  [[nodiscard]] int pins_received() const { return pins_received_; }

  void set_challenges_left(int count) { challenges_left_ = count; }

  /// A reset or a power-down.
  void reset() { session_ = {}; }

  /// The answer, with its status word.
  [[nodiscard]] Bytes process(ByteView command);

 private:
  static constexpr int max_tries = 3;
  static constexpr int max_challenges = 5000;

  using StatusWord = std::uint16_t;

  struct Command {
    std::uint8_t p1 = 0;
    std::uint8_t p2 = 0;
    std::size_t p3 = 0;  ///< As an expected length: 00 is 256.
    ByteView data;
  };

  struct Answer {
    StatusWord status = 0x9000;
    Bytes data;
  };

  struct SecurityEnvironment {
    std::uint8_t key;
    std::uint8_t algorithm;
  };

  /// What a reset clears.
  struct Session {
    bool applet_selected = true;
    std::string folder;
    std::optional<std::string> file;
    std::optional<SecurityEnvironment> environment;
    bool unlocked = false;
    int commands_armed = 0;  ///< The qualified signature must be among this many next commands.
    bool may_sign_qualified = false;
    Bytes waiting;
  };

  Answer dispatch(std::uint8_t class_byte, std::uint8_t instruction, const Command& command);
  static Answer exactly(Bytes data, const Command& command);
  Answer deferred(Bytes data);
  Answer get_response(const Command& command);
  Answer get_card_data(const Command& command);
  Answer get_challenge(const Command& command);

  // card_files.cpp
  Answer select(const Command& command);
  Answer select_application(ByteView identifier);
  Answer read_binary(const Command& command);
  Answer read_record(const Command& command);

  // card_keys.cpp
  Answer verify(const Command& command);
  Answer change_pin(const Command& command);
  Answer check_pin(ByteView block);
  [[nodiscard]] Answer tries_status() const;
  Answer log_off(const Command& command);
  Answer set_environment(const Command& command);
  Answer compute_signature(const Command& command);
  Answer internal_authenticate(const Command& command);

  CardContents contents_;
  std::string pin_ = initial_pin;
  int tries_ = max_tries;
  int challenges_left_ = max_challenges;
  int pins_received_ = 0;
  Session session_;
};

}  // namespace belpic::simulator
