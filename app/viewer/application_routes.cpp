#include "viewer/application_routes.hpp"

#include <algorithm>

#include "crypto/encoding.hpp"
#include "viewer/answers.hpp"

namespace belpic::viewer {
namespace {

constexpr std::chrono::seconds heartbeat{1};
constexpr std::chrono::seconds time_to_read_card{30};

/// The present state comes first. A swap between two looks is a removal and an insertion.
std::string comings_and_goings(std::optional<std::uint64_t>& known, const Sight& now) {
  if (known == now.visit || (!known && now.stage == Sight::Stage::starting)) {
    return "";
  }
  const bool was_there = known.value_or(0) != 0;
  known = now.visit;
  return std::string(was_there || now.visit == 0 ? "event: removed\ndata: {}\n\n" : "") +
         (now.visit != 0 ? "event: inserted\ndata: {}\n\n" : "");
}

CardMonitor::SightPointer settled_sight(CardMonitor& monitor) {
  const auto deadline = std::chrono::steady_clock::now() + time_to_read_card;
  CardMonitor::SightPointer sight = monitor.look();
  while (sight->stage != Sight::Stage::card && !sight->problem &&
         std::chrono::steady_clock::now() < deadline) {
    sight = monitor.look(sight, heartbeat);
  }
  return sight;
}

HttpResponse no_card_because(const Error& problem) {
  switch (problem.code()) {
    case ErrorCode::no_card: return refusal(404, "no_card", problem.what());
    case ErrorCode::no_reader: return refusal(404, "no_reader", problem.what());
    case ErrorCode::unknown_card: return refusal(404, "other_card", problem.what());
    default: return refusal(503, "problem", problem.what());
  }
}

}  // namespace

HttpResponse stream_of_sights(CardMonitor& monitor, const std::atomic<bool>& is_ending,
                              const char* type, std::string filler,
                              std::function<std::string(const Sight&)> describe) {
  return {
      .type = type,
      .stream = [&monitor, &is_ending, filler = std::move(filler), describe = std::move(describe),
                 known = CardMonitor::SightPointer()]() mutable {
        const CardMonitor::SightPointer now = monitor.look(known, heartbeat);
        const bool is_new = std::exchange(known, now) != now;
        return is_ending ? "" : (is_new ? describe(*now) : "") + filler;
      }};
}

HttpResponse ApplicationRoutes::answer(const HttpRequest& request) {
  if (request.method == "OPTIONS") {
    return {.status = 204,
            .headers = {{"Access-Control-Allow-Methods", "GET"},
                        {"Access-Control-Allow-Headers",
                         "Accept, Cache-Control, Content-Type, Last-Event-ID"},
                        {"Access-Control-Allow-Private-Network", "true"}}};
  }
  if (request.method != "GET") {
    HttpResponse response = refusal(405, "not_allowed", "only GET is answered");
    response.headers["Allow"] = "GET, OPTIONS";
    return response;
  }
  if (request.path == "/v1/card") {
    return card(request.parameter("reader").value_or(""));
  }
  if (request.path == "/v1/events") {
    return stream_of_sights(monitor_, is_ending_, "text/event-stream", ":\n\n",
                            [known = std::optional<std::uint64_t>()](const Sight& now) mutable {
                              return comings_and_goings(known, now);
                            });
  }
  return refusal(404, "not_found", "there is no such route");
}

HttpResponse ApplicationRoutes::card(const std::string& wanted) try {
  Sight sight =
      *settled_sight(wanted.empty() || !monitor_.follows_readers() ? monitor_ : monitor_of(wanted));
  if (sight.stage != Sight::Stage::card) {
    return sight.problem ? no_card_because(*sight.problem)
                         : refusal(503, "reading", "the card is still being read");
  }
  sight.readers_with_cards = monitor_.look()->readers_with_cards;
  auto card = nlohmann::ordered_json::parse(
      to_json(report_on(sight.reading), report::JsonLayout::one_line));
  card["photo"] = sight.reading.photo ? Json(crypto::to_base64(*sight.reading.photo)) : Json();
  card["reader"] = sight.reader.empty() ? Json() : Json(sight.reader);
  card["other_readers"] = sight.other_readers();
  return {200, "application/json", card.dump(2, ' ', true, Json::error_handler_t::replace) + '\n'};
} catch (const Error& error) {
  return no_card_because(error);
}

CardMonitor& ApplicationRoutes::monitor_of(const std::string& wanted) {
  MonitorSettings settings = monitor_.settings();
  const std::string name = token::Finder(wanted).find()->reader().name;
  if (std::ranges::count(token::Finder(settings.reader).wanted_readers(), name,
                         &token::ReaderView::name) == 0) {
    throw Failure(ErrorCode::no_reader, sentence("no reader has '{}' in its name", {wanted}));
  }
  if (monitor_.look()->reader == name) {
    return monitor_;
  }
  settings.reader = name;
  const std::scoped_lock lock(mutex_);
  return by_reader_.try_emplace(name, settings).first->second;
}

}  // namespace belpic::viewer
