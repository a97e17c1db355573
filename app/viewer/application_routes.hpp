#pragma once

#include <atomic>

#include "viewer/http_server.hpp"
#include "viewer/store.hpp"

namespace belpic::viewer {

/// /v1: all that a web application gets.
class ApplicationRoutes {
 public:
  ApplicationRoutes(CardMonitor& monitor, Store& store, const std::atomic<bool>& is_ending)
      : monitor_(monitor), store_(store), is_ending_(is_ending) {}

  [[nodiscard]] static std::uint64_t room_for_body(const HttpRequest& request);
  /// A request that only has the secret gets no proof or login, since those name an origin.
  [[nodiscard]] HttpResponse answer(const HttpRequest& request, bool has_allowed_origin);

 private:
  [[nodiscard]] HttpResponse about_card(const HttpRequest& request);
  [[nodiscard]] CardMonitor& monitor_of(const std::string& wanted);

  CardMonitor& monitor_;
  Store& store_;
  const std::atomic<bool>& is_ending_;
  std::mutex mutex_;
  std::map<std::string, CardMonitor>
      by_reader_;  ///< So that each card is read once, however often it is asked for.
};

}  // namespace belpic::viewer
