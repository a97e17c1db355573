#pragma once

#include "base/loopback.hpp"
#include "viewer/access.hpp"
#include "viewer/card_monitor.hpp"

namespace belpic::viewer {

enum class Lifetime { until_stopped, until_last_page_closes };

/// Serves the page and /v1.
void serve(const LoopbackListener& listener, const Access& access, CardMonitor& desk,
           Lifetime lifetime);

}  // namespace belpic::viewer
