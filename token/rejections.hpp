#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <vector>

#include "base/pin.hpp"
#include "belpic/bytes.hpp"

namespace belpic::token {

/// The PINs that one chip has rejected since its counter was last full, as far as this process and
/// the account's keyring know. Make one inside a transaction, which keeps other processes out.
class Rejections {
 public:
  /// In the keyring, from its last use. The process remembers for as long as it lives.
  static constexpr std::chrono::minutes lifetime{10};

  /// What was seen of the counter at one moment. Its bytes are what the keyring holds.
  struct Mark {
    enum class Kind : std::uint8_t { count, rejected, unanswered };

    std::array<std::uint8_t, 8> time{};  ///< Nanoseconds since boot, most significant first.
    Kind kind = Kind::count;
    std::uint8_t tries = 0;  ///< Left afterwards; for an unanswered PIN, before.
    std::array<std::uint8_t, 32> fingerprint{};  ///< Zeros where we never saw the PIN.

    bool operator==(const Mark&) const = default;
  };

  explicit Rejections(ByteView serial);

  [[nodiscard]] bool holds(const Pin& pin) const;
  /// The tries left after the last rejection. Empty if there is none.
  [[nodiscard]] std::optional<int> tries_left() const;
  /// Whether a PIN waits for the counter to show what became of it.
  [[nodiscard]] bool has_unanswered() const;

  /// Settles an unanswered PIN, and forgets those from before the counter rose.
  void note_count(int tries);
  /// A null PIN is the pinpad's.
  void note_rejected(const Pin* pin, int tries);
  void note_unanswered(const Pin& pin, int tries_before);
  void note_used() const { store(); }

 private:
  [[nodiscard]] std::array<std::uint8_t, 32> fingerprint_of(const Pin* pin) const;
  void add(Mark mark);
  void store() const;

  Bytes serial_;
  std::string name_;
  std::vector<Mark> marks_;  ///< Oldest first.
};

}  // namespace belpic::token
