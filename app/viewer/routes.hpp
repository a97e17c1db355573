#pragma once

#include "base/loopback.hpp"
#include "viewer/access.hpp"
#include "viewer/card_monitor.hpp"

namespace belpic::viewer {

enum class Lifetime { until_stopped, until_last_page_closes };

/// What the page starts with, from a file manager.
struct Errand {
  enum class Kind { sign, check };

  Kind kind = Kind::sign;
  std::vector<std::filesystem::path> files;
  /// A saved card. Web applications get it in the place of what is in the readers.
  CardMonitor* copy = nullptr;
  std::filesystem::path name_of_copy;
};

/// Serves the page and /v1.
void serve(const LoopbackListener& listener, const Access& access, CardMonitor& monitor,
           const Errand& errand, Lifetime lifetime);

}  // namespace belpic::viewer
