#pragma once

#include <atomic>
#include <thread>

#include "base/file.hpp"
#include "base/scope.hpp"
#include "simulator/reader.hpp"
#include "simulator/wire.hpp"

namespace belpic::simulator {

/// The two sockets that pcscd inherits for one reader.
struct Plug {
  Descriptor requests;
  Descriptor events;
};

/// Serves one reader to the driver in one run of pcscd, from a thread of its own.
class Cable : Pinned {
 public:
  /// Fills in `plug`. The driver fails to open the reader while `plugged_in` is false.
  Cable(Reader& reader, const std::atomic<bool>& plugged_in, Plug& plug);
  ~Cable();

  /// Waits until the driver has first called. False if pcscd ended before that.
  [[nodiscard]] bool wait_for_driver();

  /// Waits until the driver has the reader open, or has closed it.
  void wait_until_open(bool open);

  /// Has pcscd look whether there is a card, and returns when it has.
  void announce_change();

 private:
  void serve();
  [[nodiscard]] std::optional<Bytes> carry_out(wire::Request request, ByteView data);
  void post_event();
  void set_open(bool open);

  Reader& reader_;
  const std::atomic<bool>& plugged_in_;
  Descriptor requests_;
  Descriptor events_;

  std::mutex mutex_;
  std::condition_variable changed_;
  bool called_ = false;
  bool open_ = false;
  bool ended_ = false;
  int unacknowledged_ = 0;

  std::thread thread_;
};

}  // namespace belpic::simulator
