#include "jobs/registration.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

using SetupWish = SettingsState::SetupWish;

/// The choice holds for what is on the screen too.
void check_all_online(State& state) {
  state.wants_card_online = true;
  if (state.card_file) {
    state.card_file->wants_online = true;
  }
  for (DocumentToCheck& check : state.checking.checks) {
    if (!check.wants_online) {
      check_again_online(check);
    }
  }
}

void take_choice(CardMonitor& monitor, State& state, const HttpRequest& request) {
  const auto code = request.parameter("language");
  const auto online = request.parameter("online");
  const auto fresh = request.parameter("freshLists");
  remember(state, [&](Choices& choices) {
    choices.language = code ? language_with_code(*code) : choices.language;
    choices.reader = request.parameter("reader").value_or(choices.reader);
    choices.is_online = online ? online == "true" : choices.is_online;
    choices.keeps_lists_fresh = fresh ? fresh == "true" : choices.keeps_lists_fresh;
  });
  const Choices& now = state.settings.choices;
  if (code) {
    choose_language(now.language);
    state.settings.setup = {};
    state.settings.turn = new_ticket();
  }
  if (online == "true") {
    check_all_online(state);
  }
  monitor.choose(now.reader, now.is_online);
}

Event wishing(SetupWish wish) {
  return [wish](State& state, const HttpRequest&) {
    state.screen = Screen::settings;
    state.settings.setup_wish = wish;
  };
}

void set_up_browsers(Store& store, SetupWish wish) {
  SettingsState::Setup setup;
  const auto consents = [&](const std::string& explanation) {
    setup.question = wish == SetupWish::with_sandboxes ? "" : explanation;
    return setup.question.empty();
  };
  const auto failed = [&setup](const Error& error) { setup.errors.push_back(message_of(error)); };
  try {
    jobs::carry_out(
        {.consents = consents,
         .say = [&setup](const std::string& line) { setup.lines.push_back(printable(line)); },
         .failed = failed});
  } catch (const Error& error) {
    failed(error);
  }
  store.change(
      [&](State& now) { now.settings = {.choices = now.settings.choices, .setup = setup}; });
}

bool is_diagnosed(const State& state) {
  const auto& diagnosis = state.settings.diagnosis;
  return diagnosis && diagnosis->sight == state.sight && diagnosis->turn == state.settings.turn;
}

std::optional<jobs::Observation> first_problem(const Sight& sight) {
  if (const auto obstacle = obstacle_to_pin(sight)) {
    return jobs::Observation{for_page(*obstacle)};
  }
  const Assessment* const revocation = sight.revocation();
  std::string last_subject;
  auto problem = jobs::diagnose(
      {.reader = sight.reader,
       .known_revocation = revocation != nullptr ? std::optional(*revocation) : std::nullopt,
       .is_for_desktop = true},
      [&](const std::string& subject, const jobs::Observation&) { last_subject = subject; });
  if (problem) {
    const std::string text =
        problem->names_its_subject ? problem->text : last_subject + ": " + problem->text;
    problem->text = for_page(sentence(text));
  } else if (const report::Report found = report_on(sight.reading); found.has_failed()) {
    problem = {found.verdict};
  }
  return problem;
}

Json diagnosis_note(const State& state) {
  if (!state.settings.diagnosis || !is_diagnosed(state) || state.wants_card_online) {
    return note(sentence("Checking..."));
  }
  if (const auto& problem = state.settings.diagnosis->problem) {
    return {{"text", std::string(trimmed(problem->text + '\n' + problem->remedy))},
            {"tone", Tone::failed}};
  }
  return note(
      state.sight->revocation() != nullptr
          ? sentence("Nothing is wrong.")
          : sentence("{} {}", {sentence("Nothing is wrong."),
                               sentence("Whether the card was lost or stolen was not checked.")}),
      Tone::ok);
}

}  // namespace

void remember(State& state, const std::function<void(Choices&)>& edit) {
  Choices& now = state.settings.choices;
  Choices stored = Choices::load();
  edit(now);
  edit(stored);
  try {
    stored.save();
    now.problem.reset();
  } catch (const Error& error) {
    now.problem = message_of(error);
  }
}

Events settings_events(CardMonitor& monitor) {
  return {{"settings/choose", std::bind_front(take_choice, std::ref(monitor))},
          {"settings/setup", wishing(SetupWish::without_sandboxes)},
          {"settings/agree", wishing(SetupWish::with_sandboxes)},
          {"settings/decline",
           [](State& state, const HttpRequest&) { state.settings.setup.question.clear(); }},
          {"settings/diagnose",
           [](State& state, const HttpRequest&) { state.settings.turn = new_ticket(); }}};
}

void work_on_settings(Workplace& place, const State& state) {
  const SettingsState& settings = state.settings;
  const Sight& sight = *state.sight;
  if (settings.setup_wish) {
    set_up_browsers(place.store, *settings.setup_wish);
  } else if (!settings.browsers_need_attention) {
    const bool is_needed = jobs::browsers_need_attention();
    place.store.change(
        [is_needed](State& now) { now.settings.browsers_need_attention = is_needed; });
  } else if (state.screen == Screen::settings && !is_diagnosed(state) && !state.is_asking_pin() &&
             (sight.problem || sight.stage == Sight::Stage::card)) {
    const SettingsState::Diagnosis diagnosis{state.sight, settings.turn, first_problem(sight)};
    place.store.change([&](State& now) { now.settings.diagnosis = diagnosis; });
  }
}

Json settings_view(const State& state) {
  const SettingsState& settings = state.settings;
  Json lines = Json::array();
  for (const Message& error : settings.setup.errors) {
    lines.push_back(note(error, Tone::failed));
  }
  for (const std::string& line : settings.setup.lines) {
    lines.push_back({{"text", line}, {"tone", Tone::plain}});
  }
  return {{"isOnline", settings.choices.is_online},
          {"problem",
           settings.choices.problem ? note(*settings.choices.problem, Tone::skipped) : Json()},
          {"officeProblem", settings.choices.office_problem
                                ? note(*settings.choices.office_problem, Tone::failed)
                                : Json()},
          {"diagnosis", diagnosis_note(state)},
          {"needsSetup", settings.browsers_need_attention.value_or(false)},
          {"isSettingUp", settings.setup_wish.has_value()},
          {"setupLines", lines},
          {"question", settings.setup.question}};
}

}  // namespace belpic::viewer
