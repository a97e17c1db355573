#pragma once

#include <atomic>

#include "viewer/card_monitor.hpp"
#include "viewer/http_server.hpp"

namespace belpic::viewer {

/// Follows a monitor until `is_ending`. `describe` gets each new sight. The filler goes out each
/// second, since a stream notices that its page has closed only by writing to it.
[[nodiscard]] HttpResponse stream_of_sights(CardMonitor& monitor,
                                            const std::atomic<bool>& is_ending, const char* type,
                                            std::string filler,
                                            std::function<std::string(const Sight&)> describe);

/// /v1: all that a web application gets.
class ApplicationRoutes {
 public:
  ApplicationRoutes(CardMonitor& monitor, const std::atomic<bool>& is_ending)
      : monitor_(monitor), is_ending_(is_ending) {}

  [[nodiscard]] HttpResponse answer(const HttpRequest& request);

 private:
  [[nodiscard]] HttpResponse card(const std::string& wanted);
  [[nodiscard]] CardMonitor& monitor_of(const std::string& wanted);

  CardMonitor& monitor_;
  const std::atomic<bool>& is_ending_;
  std::mutex mutex_;
  std::map<std::string, CardMonitor>
      by_reader_;  ///< So that each card is read once, however often it is asked for.
};

}  // namespace belpic::viewer
