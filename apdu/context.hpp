#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "base/message.hpp"
#include "base/scope.hpp"
#include "belpic/bytes.hpp"

namespace belpic::apdu {

struct ReaderState {
  std::string name;
  bool has_card = false;
  bool exclusive = false;
  bool mute = false;
  std::uint16_t events = 0;  ///< Insertions and removals so far.
  Bytes atr;
  unsigned long flags = 0;  ///< As PC/SC gave them, to wait for their change.
};

/// The context that throws this must be replaced. In pcsc-lite 2.5 an event can cut into the answer
/// about a reader, which then looks unknown, and the next call may read what is left or hang. A
/// reader that has really just left looks the same.
class LostTrack : public Failure {
 public:
  LostTrack();
};

/// A connection to pcscd. Only `cancel` may be called while another call is running.
class Context : Pinned {
 public:
  Context();
  ~Context();

  [[nodiscard]] std::vector<ReaderState> readers();

  /// Empty if there is no such reader.
  [[nodiscard]] std::optional<ReaderState> reader(const std::string& name);

  /// Returns when a reader differs from `known`, comes or goes, at the time-out, or on `cancel`.
  void wait_for_change(const std::vector<ReaderState>& known,
                       std::chrono::milliseconds timeout) const;

  /// Does nothing unless a wait has already begun.
  void cancel() const;

 private:
  friend class Connection;

  void list_names();
  [[nodiscard]] ReaderState state_of(const std::string& name) const;

  long handle_ = 0;
  std::vector<std::string> names_;  ///< As last listed, which no event can disturb.
};

}  // namespace belpic::apdu
