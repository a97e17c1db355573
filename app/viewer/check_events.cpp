#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

Event for_check(void (*event)(DocumentToCheck&, State&, const HttpRequest&)) {
  return [event](State& state, const HttpRequest& request) {
    std::vector<DocumentToCheck>& checks = state.checking.checks;
    if (const auto found = std::ranges::find(checks, ticket_in(request), &DocumentToCheck::id);
        found != checks.end()) {
      event(*found, state, request);
    }
  };
}

void try_password(DocumentToCheck& check, State& /*state*/, const HttpRequest& request) {
  check.password = request.parameter("value").value_or("");
  check_again(check);
}

void open_version(DocumentToCheck& check, State& state, const HttpRequest& request) {
  const int number = number_in(request, "number");
  if (check.record && number >= 1 && number <= std::ssize(check.record->judgement.signatures)) {
    state.checking.version = VersionState{check.id, static_cast<std::size_t>(number)};
  }
}

void sign_instead(DocumentToCheck& check, State& state, const HttpRequest& /*request*/) {
  Document same = check.document;
  same.id = new_ticket();
  add_to_queue({same}, state.signing);
  state.screen = Screen::sign;
}

}  // namespace

void check_again(DocumentToCheck& check) {
  check.record.reset();
  check.turn = new_ticket();
}

void check_again_online(DocumentToCheck& check) {
  check.wants_online = true;
  check_again(check);
}

Events check_events() {
  return {{"check/online", for_check([](DocumentToCheck& check, State&, const HttpRequest&) {
             check_again_online(check);
           })},
          {"check/password", for_check(try_password)},
          {"check/version", for_check(open_version)},
          {"check/preserve", for_check([](DocumentToCheck& check, State&, const HttpRequest&) {
             check.preserving = {.is_wanted = true};
           })},
          {"check/sign", for_check(sign_instead)},
          {"check/close", [](State& state, const HttpRequest&) { state.checking.version.reset(); }},
          {"check/clear", [](State& state, const HttpRequest&) { state.checking = {}; }}};
}

}  // namespace belpic::viewer
