#include "jobs/preserving.hpp"
#include "online/address.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

constexpr std::size_t max_address_size = 500;

void switch_lasting(State& state, const HttpRequest& request) {
  remember(state,
           [&](Choices& choices) { choices.is_lasting = request.parameter("value") == "true"; });
  preview_again(state.signing);
}

void choose_service(State& state, const HttpRequest& request) {
  const std::string address(trimmed(request.parameter("address").value_or("")));
  state.settings.is_naming_own_service = request.parameter("isOwn") == "true";
  remember(state, [&](Choices& choices) {
    choices.timestamp_service = truncated(address, max_address_size);
  });
  preview_again(state.signing);
}

SignedDocument preserved_copy(const DocumentToCheck& check, const signing::Services& services) {
  const auto file = std::make_shared<Descriptor>(nameless_file());
  const std::filesystem::path name = jobs::preserved_name(check.document.name.filename());
  Draft draft(name, *file);
  const signing::Preservation done = jobs::preserve_copy(source_of(check), draft, services);
  return {.document = {name, file},
          .is_preserved = true,
          .reached = done.reached,
          .shortfall = done.shortfall};
}

}  // namespace

Events lasting_events() {
  return {{"lasting/switch", switch_lasting}, {"lasting/service", choose_service}};
}

std::optional<Message> obstacle_to_lasting(const Choices& choices) {
  if (choices.timestamp_service.empty()) {
    return sentence("to keep it checkable for years, choose a timestamp service");
  }
  return online::is_web_address(choices.timestamp_service)
             ? std::nullopt
             : std::optional(sentence("{} is not an address that can be asked",
                                      {online::without_password(choices.timestamp_service)}));
}

signing::Services lasting_services(const std::string& address, Workplace& place) {
  signing::Services services{
      address, true, {}, trust::Folder::both(), [end = place.end.get_token()] {
        return end.stop_requested();
      }};
  std::ranges::transform(place.monitor.settings().roots, std::back_inserter(services.extra_roots),
                         &Certificate::der);
  return services;
}

void work_on_preserving(Workplace& place, const State& state) {
  const auto due = std::ranges::find_if(
      state.checking.checks, [](const DocumentToCheck& one) { return one.preserving.is_wanted; });
  if (due == state.checking.checks.end()) {
    return;
  }
  DocumentToCheck::Preserving outcome{.problem = obstacle_to_lasting(state.settings.choices)};
  std::optional<SignedDocument> result;
  try {
    if (!outcome.problem) {
      result =
          preserved_copy(*due, lasting_services(state.settings.choices.timestamp_service, place));
      outcome.result = result->document.id;
    }
  } catch (const std::exception& error) {
    outcome.problem = message_of(error);
  }
  place.store.change([&](State& now) {
    if (const auto same = std::ranges::find(now.checking.checks, due->id, &DocumentToCheck::id);
        same != now.checking.checks.end()) {
      same->preserving = outcome;
    }
    if (result) {
      now.signing.results.push_back(*result);
    }
  });
}

Json lasting_view(const State& state) {
  const Choices& choices = state.settings.choices;
  Json known = Json::array();
  bool is_known = choices.timestamp_service.empty();
  for (const auto& [name, address] : jobs::known_timestamp_services) {
    known.push_back({address, name});
    is_known = is_known || address == choices.timestamp_service;
  }
  return {{"isOn", choices.is_lasting},
          {"address", choices.timestamp_service},
          {"isOwn", state.settings.is_naming_own_service || !is_known},
          {"known", known}};
}

}  // namespace belpic::viewer
