#pragma once

#include <chrono>
#include <optional>

#include "base/file.hpp"

namespace belpic::bdx118 {

/// One end of a serial line: 9600 baud, 8N1, raw, no handshake.
class Line {
 public:
  using Clock = std::chrono::steady_clock;

  /// Throws `no_reader` if there is no such port, and says what to do if it cannot be opened.
  static Line open(const std::filesystem::path& device);
  static Line pseudo_terminal();

  [[nodiscard]] const std::filesystem::path& device() const { return device_; }

  /// What has arrived. Empty at the deadline. Throws `no_reader` if the port goes away.
  [[nodiscard]] std::string read(Clock::time_point deadline) const;

  /// False if the other end has not made room for it within a second.
  [[nodiscard]] bool write(std::string_view bytes) const;

  void discard_input() const;

  /// Keeps bytes that were read too soon, until they are taken.
  void set_aside(std::string_view bytes);
  [[nodiscard]] std::string take_set_aside() { return std::exchange(set_aside_, {}); }

  // The reader's RTS is wired to its host's CTS. A pseudo-terminal has neither.
  [[nodiscard]] std::optional<bool> clear_to_send() const;
  void set_request_to_send(bool active) const;

 private:
  Line(std::filesystem::path device, Descriptor port, Descriptor far_end = {})
      : device_(std::move(device)), port_(std::move(port)), far_end_(std::move(far_end)) {}

  [[nodiscard]] bool wait_for(short events, Clock::time_point deadline) const;
  [[noreturn]] void throw_gone() const;

  std::filesystem::path device_;
  std::string set_aside_;
  Descriptor port_;
  Descriptor far_end_;  ///< Keeps a pseudo-terminal raw and alive between its users.
};

}  // namespace belpic::bdx118
