#pragma once

#include "viewer/card_monitor.hpp"
#include "viewer/documents.hpp"
#include "viewer/routes.hpp"

// The page's own routes, a file for each group. They are no public interface.
namespace belpic::viewer {

/// What they share.
struct Workplace {
  /// One job at a time may ask for the PIN. Throws if one is running, or the card is not the one
  /// that the page showed. Afterwards the page hears the tries that are left.
  void with_card(const HttpRequest& request, const std::function<void(const Sight&)>& job);

  CardMonitor& monitor;
  const Errand& errand;
  Documents documents;
  std::mutex pin_turn;
};

[[nodiscard]] RouteTable card_routes(Workplace& place);
[[nodiscard]] RouteTable document_routes(Workplace& place);
[[nodiscard]] RouteTable signing_routes(Workplace& place);
[[nodiscard]] RouteTable setup_routes(Workplace& place);

/// The page, its style and its scripts, which hold nothing of a card and need no secret.
[[nodiscard]] std::optional<HttpResponse> page_file(const std::string& path);

}  // namespace belpic::viewer
