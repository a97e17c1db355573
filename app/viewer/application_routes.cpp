#include "viewer/application_routes.hpp"

#include <algorithm>

#include "report/json.hpp"
#include "viewer/answers.hpp"
#include "viewer/login_route.hpp"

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
    case ErrorCode::card_removed:
    case ErrorCode::no_card: return refusal(404, "no_card", problem.what());
    case ErrorCode::no_reader: return refusal(404, "no_reader", problem.what());
    case ErrorCode::unknown_card: return refusal(404, "other_card", problem.what());
    default: return refusal(503, "problem", problem.what());
  }
}

bool is_login(const HttpRequest& request) {
  return request.path == "/v1/login";
}

std::optional<library::Challenge> challenge_in(const HttpRequest& request) {
  if (is_login(request)) {
    return login_challenge(request);
  }
  const auto nonce = request.parameter("challenge");
  // A nonce has no spaces, but the + of Base64 becomes one where a page does not escape it.
  return nonce ? std::optional(
                     library::Challenge(replace_all(*nonce, " ", "+"), request.header("Origin")))
               : std::nullopt;
}

HttpResponse answer_card(const Sight& sight, const std::optional<library::Challenge>& challenge,
                         CardMonitor& monitor) {
  using report::Record;
  Record card = record_of(report_on(sight.reading));
  card["photo"] = report::record_of(sight.reading.photo);
  card["reader"] = sight.reader.empty() ? Record() : Record(sight.reader);
  card["other_readers"] = sight.other_readers();
  if (challenge) {
    Proof proof{sight.files};
    if (proof.files.contains(CardFile::basic_key)) {
      if (!monitor.take_challenge()) {
        return refusal(429, "too_many_proofs",
                       "this card gave its share of proofs; take it out and put it back");
      }
      proof.answer =
          token::Finder(sight.reader).find()->signer().sign_challenge(challenge->for_chip());
    }
    card["proof"] = sight.reader.empty() ? Record() : report::record_of(proof);
  }
  return {200, "application/json",
          card.dump(2, ' ', true, Record::error_handler_t::replace) + '\n'};
}

}  // namespace

std::uint64_t ApplicationRoutes::room_for_body(const HttpRequest& request) {
  return is_login(request) && request.method == "POST" ? std::uint64_t{1} << 20U : 0;
}

HttpResponse ApplicationRoutes::answer(const HttpRequest& request, bool has_allowed_origin) {
  const std::string method = is_login(request) ? "POST" : "GET";
  if (request.method == "OPTIONS") {
    return {.status = 204,
            .headers = {{"Access-Control-Allow-Methods", method},
                        {"Access-Control-Allow-Headers",
                         "Accept, Cache-Control, Content-Type, Last-Event-ID"},
                        {"Access-Control-Allow-Private-Network", "true"}}};
  }
  if (request.method != method) {
    HttpResponse response = refusal(405, "not_allowed", "only " + method + " is answered");
    response.headers["Allow"] = method + ", OPTIONS";
    return response;
  }
  if (request.path == "/v1/card" || is_login(request)) {
    return has_allowed_origin || !(is_login(request) || request.parameter("challenge"))
               ? about_card(request)
               : refusal(403, "forbidden", "this origin was not named by --allow");
  }
  if (request.path == "/v1/events") {
    return stream_of(monitor_, is_ending_, "text/event-stream", ":\n\n",
                     [known = std::optional<std::uint64_t>()](const Sight& now) mutable {
                       return comings_and_goings(known, now);
                     });
  }
  return refusal(404, "not_found", "there is no such route");
}

HttpResponse ApplicationRoutes::about_card(const HttpRequest& request) try {
  const auto challenge = challenge_in(request);
  const std::string wanted = request.parameter("reader").value_or("");
  CardMonitor& monitor =
      wanted.empty() || !monitor_.follows_readers() ? monitor_ : monitor_of(wanted);
  Sight sight = *settled_sight(monitor);
  if (sight.stage != Sight::Stage::card) {
    return sight.problem ? no_card_because(*sight.problem)
                         : refusal(503, "reading", "the card is still being read");
  }
  sight.readers_with_cards = monitor_.look()->readers_with_cards;
  if (!challenge || !is_login(request)) {
    return answer_card(sight, challenge, monitor);
  }
  return sight.reader.empty()
             ? refusal(404, "no_card", "the viewer shows a file, which cannot log in")
             : answer_login(*challenge, sight, monitor, store_);
} catch (const Error& error) {
  return error.code() == ErrorCode::bad_input ? refusal(400, "bad_request", error.what())
                                              : no_card_because(error);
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
