#include "base/time_text.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

constexpr std::uint64_t max_certificate_file_size = std::uint64_t{1} << 20U;

/// The verdicts on the screen were given by what was trusted before.
void take_new_trust(State& state, std::vector<Message> troubles) {
  state.trust.overview.reset();
  state.trust.troubles = std::move(troubles);
  std::ranges::for_each(state.checking.checks, check_again);
}

HttpResponse take_certificates(Store& store, const HttpRequest& request) {
  std::vector<Certificate> certificates;
  try {
    certificates = Certificate::load(path_of(request.body));
  } catch (const Error&) {
    certificates.clear();
  }
  store.change([&](State& state) {
    state.trust.troubles.assign(
        certificates.empty() ? 1 : 0,
        about(request.parameter("name").value_or(""), sentence("it holds no certificate")));
    std::ranges::transform(certificates, std::back_inserter(state.trust.edits), &Certificate::der);
  });
  return json_answer();
}

void carry_out(Store& store, const TrustState::Edit& edit) {
  std::vector<Message> troubles;
  try {
    if (const Bytes* const certificate = std::get_if<Bytes>(&edit)) {
      jobs::add_issuers(trust::Folder::of_user(), {*certificate}, {});
    } else {
      jobs::remove_issuer(trust::Folder::of_user(), std::get<std::string>(edit));
    }
  } catch (const std::exception& error) {
    troubles.push_back(message_of(error));
  }
  store.change([&](State& now) {
    now.trust.edits.erase(now.trust.edits.begin());
    take_new_trust(now, troubles);
  });
}

void get_lists(Workplace& place) {
  const auto show_progress = [&place](std::size_t done, std::size_t total) {
    place.store.change([&](State& now) { now.trust.progress = {done, total}; });
  };
  std::vector<Message> troubles;
  try {
    const lists::Scheme scheme = jobs::scheme_in_force();
    troubles = jobs::troubles_in(lists::update(trust::Folder::of_user(), scheme,
                                               lists::from_the_web(scheme, place.end.get_token()),
                                               show_progress));
  } catch (const std::exception& error) {
    troubles.push_back(message_of(error));
  }
  place.store.change([&](State& now) {
    now.trust.wants_update = false;
    now.trust.progress = {};
    now.trust.tried_at = present_second();
    take_new_trust(now, troubles);
  });
}

/// Only if the person chose that, and after a failure not again for an hour.
bool is_time_to_refresh(const State& state) {
  const TrustState& trust = state.trust;
  return state.settings.choices.keeps_lists_fresh &&
         (!trust.overview->lists || trust.overview->lists->is_due(present_second())) &&
         (!trust.tried_at || *trust.tried_at + std::chrono::hours(1) < present_second());
}

Json progress_note(const TrustState& trust) {
  const auto [done, total] = trust.progress;
  return {{"text", total == 0 ? tr("Getting the list of lists...")
                              : tr("Getting the lists: {} of {}",
                                   {std::to_string(done), std::to_string(total)})},
          {"tone", Tone::plain}};
}

}  // namespace

RouteTable trust_routes(Store& store) {
  return {{"POST /page/trust/add",
           {std::bind_front(take_certificates, std::ref(store)), max_certificate_file_size}}};
}

Events trust_events() {
  return {
      {"trust/update", [](State& state, const HttpRequest&) { state.trust.wants_update = true; }},
      {"trust/remove", [](State& state, const HttpRequest& request) {
         state.trust.edits.emplace_back(request.parameter("fingerprint").value_or(""));
       }}};
}

void work_on_trust(Workplace& place, const State& state) {
  if (!state.trust.overview) {
    const auto overview = std::make_shared<jobs::TrustOverview>(jobs::TrustOverview::load());
    place.store.change([&](State& now) { now.trust.overview = overview; });
  } else if (!state.trust.edits.empty()) {
    carry_out(place.store, state.trust.edits.front());
  } else if (state.trust.wants_update) {
    get_lists(place);
  } else if (is_time_to_refresh(state)) {
    place.store.change([](State& now) { now.trust.wants_update = true; });
  }
}

Json trust_view(const State& state) {
  const TrustState& trust = state.trust;
  const jobs::TrustOverview overview = trust.overview ? *trust.overview : jobs::TrustOverview();
  Json own = Json::array();
  for (const jobs::OwnIssuer& issuer : overview.own) {
    own.push_back({{"name", printable(issuer.name)},
                   {"fingerprint", issuer.fingerprint},
                   {"purposes", report::translated(issuer.purposes())},
                   {"isForEveryone", issuer.is_for_everyone}});
  }
  const auto notes_of = [](const std::vector<Message>& messages) {
    Json notes = Json::array();
    std::ranges::transform(messages, std::back_inserter(notes),
                           [](const Message& one) { return note(one, Tone::skipped); });
    return notes;
  };
  return {{"lists",
           note(trust.overview ? jobs::state_of_lists(overview.lists) : sentence("Checking..."))},
          {"progress", trust.wants_update ? progress_note(trust) : Json()},
          {"troubles", notes_of(trust.wants_update ? std::vector<Message>() : trust.troubles)},
          {"problems", notes_of(overview.problems)},
          {"keepsFresh", state.settings.choices.keeps_lists_fresh},
          {"own", own}};
}

}  // namespace belpic::viewer
