#pragma once

#include <thread>

#include "base/file.hpp"
#include "base/scope.hpp"
#include "simulator/reader.hpp"
#include "simulator/wire.hpp"

namespace belpic::simulator {

enum class Attachment { built_in, usb };

/// What pcscd gets for one reader.
struct Plug {
  Attachment attachment = Attachment::built_in;
  std::string name;
  Descriptor requests;
  Descriptor events;
};

/// One end of a new pair of sockets that keep messages apart.
[[nodiscard]] Descriptor connect_to(Descriptor& other_end);

/// Serves one reader to the driver in one run of pcscd, from a thread of its own.
class Cable : Pinned {
 public:
  /// Fills in the plug's sockets.
  Cable(SimulatedReader& reader, Plug& plug);
  ~Cable();

  /// Waits until the driver has the reader open, or has closed it. False if pcscd ends first.
  bool wait_until_open(bool open);

  /// Has pcscd look whether there is a card, and returns when it has.
  void announce_change();

 private:
  void serve();
  [[nodiscard]] std::optional<Bytes> carry_out(wire::Request request, ByteView data);
  void post_event();
  void set_open(bool open);

  SimulatedReader& reader_;
  Descriptor requests_;
  Descriptor events_;

  std::mutex mutex_;
  std::condition_variable changed_;
  bool open_ = false;
  bool ended_ = false;
  int unacknowledged_ = 0;

  std::thread thread_;
};

}  // namespace belpic::simulator
