#pragma once

#include <cstdint>

#include "base/file.hpp"

namespace belpic {

struct LoopbackListener {
  Descriptor socket;
  std::uint16_t port = 0;
};

/// On 127.0.0.1 only. Port 0 is any that is free.
[[nodiscard]] LoopbackListener listen_on_loopback(std::uint16_t port);

}  // namespace belpic
