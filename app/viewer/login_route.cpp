#include "viewer/login_route.hpp"

#include "base/bytes.hpp"
#include "crypto/encoding.hpp"
#include "jobs/web_login.hpp"
#include "report/json.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

HttpResponse no_login_because(const Error& error) {
  switch (error.code()) {
    case ErrorCode::pin_cancelled:
    case ErrorCode::pin_malformed: return refusal(403, "cancelled", error.what());
    case ErrorCode::pin_incorrect: return refusal(403, "wrong_pin", error.what());
    case ErrorCode::pin_blocked: return refusal(403, "pin_blocked", error.what());
    case ErrorCode::unsupported: return refusal(404, "no_key", error.what());
    case ErrorCode::no_reader:
    case ErrorCode::no_card:
    case ErrorCode::card_removed: return refusal(404, "card_removed", error.what());
    default: return refusal(503, "problem", error.what());
  }
}

}  // namespace

library::Challenge login_challenge(const HttpRequest& request) {
  constexpr std::size_t shortest_nonce = 44;
  report::Record body =
      report::parse_record(view_of(read_at(request.body, 0, size_of(request.body))));
  const report::Record& nonce = body["challengeNonce"];
  if (!nonce.is_string() || nonce.get<std::string>().size() < shortest_nonce) {
    throw Failure(ErrorCode::bad_input,
                  sentence("challengeNonce must be a text of at least 44 characters"));
  }
  return {nonce.get<std::string>(), request.header("Origin")};
}

HttpResponse answer_login(const library::Challenge& challenge, const Sight& sight,
                          CardMonitor& monitor, Store& store) {
  bool is_our_turn = false;
  store.change([&](State& state) {
    is_our_turn = !state.is_asking_pin();
    state.origin_logging_in = is_our_turn ? challenge.origin() : state.origin_logging_in;
  });
  if (!is_our_turn) {
    return refusal(409, "busy", "the holder is being asked for the PIN already");
  }
  const Finally end_turn([&] {
    count_tries(monitor, sight);
    store.change([](State& state) { state.origin_logging_in.clear(); });
  });
  try {
    const jobs::LoginToken token =
        jobs::log_in(sight.reader, challenge,
                     [&](const PinStatus& status) { monitor.note_pin(sight.visit, status); });
    monitor.renew_challenges();
    return json_answer({{"unverifiedCertificate", crypto::to_base64(token.certificate)},
                        {"algorithm", token.algorithm},
                        {"signature", crypto::to_base64(token.signature)},
                        {"format", "web-eid:1.0"},
                        {"appVersion", "urn:belpic:" BELPIC_VERSION}});
  } catch (const Error& error) {
    return no_login_because(error);
  }
}

}  // namespace belpic::viewer
