#pragma once

#include "viewer/routes.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {

/// The page's side of the viewer: its state, the chores that work on that, and its routes.
class Page : Pinned {
 public:
  Page(CardMonitor& monitor, const Errand& errand);
  ~Page();

  /// All but the stream of states.
  [[nodiscard]] RouteTable routes();
  /// For when the process is about to end: stops waiting for services, and saves what is signed.
  /// Returns a line on each document.
  [[nodiscard]] std::string rescue();
  [[nodiscard]] Store& store() { return place_.store; }

 private:
  Workplace place_;
  std::vector<std::jthread> threads_;
};

/// For page/state.js, in the user's language.
[[nodiscard]] Json state_view(const State& state);

}  // namespace belpic::viewer
