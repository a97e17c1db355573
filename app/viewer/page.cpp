#include "viewer/page.hpp"

#include "desktop/downloads.hpp"
#include "dialog/pin_dialog.hpp"

namespace belpic::viewer {
namespace {

State first_state(CardMonitor& monitor, const Errand& errand) {
  const MonitorSettings settings = monitor.settings();
  State state{.sight = monitor.look(),
              .signing = {.folder = desktop::downloads_folder(), .picture = remembered_picture()},
              .settings = {Choices::load()}};
  state.settings.choices.reader = settings.chosen_reader;
  state.settings.choices.is_online = settings.is_online;
  if (!errand.files.empty()) {
    state.screen = errand.kind == Errand::Kind::sign ? Screen::sign : Screen::check;
  }
  if (errand.copy != nullptr) {
    state.card_file = {.document = {errand.name_of_copy},
                       .sight = errand.copy->look(),
                       .wants_online = settings.is_online};
  }
  return state;
}

void show_screen(State& state, const HttpRequest& request) {
  state.screen = Json(request.parameter("name").value_or("")).get<Screen>();
  state.pin.wants_count = state.screen == Screen::pin || state.screen == Screen::settings;
  state.settings.turn = new_ticket();
  if (state.screen == Screen::settings) {
    state.trust.overview.reset();  // The command may have changed it.
  }
}

}  // namespace

Page::Page(CardMonitor& monitor, const Errand& errand)
    : place_{monitor, Store(first_state(monitor, errand))} {
  threads_.emplace_back([this](const std::stop_token& end) {
    for (CardMonitor::SightPointer known; !end.stop_requested();) {
      const CardMonitor::SightPointer now = place_.monitor.look(known, time_to_notice_end);
      if (std::exchange(known, now) != now) {
        store().change([this](State& state) { take_sight(state, place_.monitor); });
      }
    }
  });
  if (!errand.files.empty()) {
    threads_.emplace_back(take_files, std::ref(store()), store().look()->screen, errand.files);
  }
  for (const auto chore :
       {read_card_file, ask_about_card, work_on_pin, work_on_signing, save_results, work_on_checks,
        work_on_preserving, work_on_version, work_on_settings, work_on_trust}) {
    threads_.push_back(start_chore(store(), std::bind_front(chore, std::ref(place_))));
  }
}

Page::~Page() {
  place_.end.request_stop();
  std::ranges::for_each(threads_, &std::jthread::request_stop);
  threads_.clear();
  if (const std::string lines = rescue_results(store().look()->signing); !lines.empty()) {
    dialog::show_notice(lines);
  }
}

std::string Page::rescue() {
  place_.end.request_stop();
  Store::Snapshot state = store().look();
  while (state->is_finishing_signature()) {
    state = store().look(state, time_to_notice_end);
  }
  return rescue_results(state->signing);
}

RouteTable Page::routes() {
  const auto present_state = [this](HttpRequest&) {
    return json_answer(state_view(*store().look()));
  };
  RouteTable routes{{"GET /page/state", {present_state}}};
  routes.merge(drop_routes(store()));
  routes.merge(trust_routes(store()));
  routes.merge(picture_routes(store()));
  routes.merge(file_routes(store()));
  for (const Events& events :
       {Events{{"screen", show_screen}}, drop_events(), card_events(place_.monitor), pin_events(),
        sign_events(), picture_events(), lasting_events(), check_events(), trust_events(),
        settings_events(place_.monitor)}) {
    for (const auto& [name, event] : events) {
      routes["POST /page/" + name] = {[this, present_state, event = event](HttpRequest& request) {
        store().change([&](State& state) { event(state, request); });
        return present_state(request);
      }};
    }
  }
  return routes;
}

Json state_view(const State& state) {
  return {{"version", state.version},   {"language", code_of(users_language())},
          {"screen", state.screen},     {"readers", readers_view(state)},
          {"drops", drops_view(state)}, {"card", card_view(state)},
          {"sign", sign_view(state)},   {"check", check_view(state)},
          {"pin", pin_view(state)},     {"settings", settings_view(state)},
          {"trust", trust_view(state)}, {"lasting", lasting_view(state)}};
}

}  // namespace belpic::viewer
