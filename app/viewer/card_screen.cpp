#include "base/bytes.hpp"
#include "report/advice.hpp"
#include "report/eid_file.hpp"
#include "viewer/card_state.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

Sight sight_of_file(const Document& document, const std::vector<Certificate>& roots) try {
  if (size_of(document.contents()) > report::max_eid_size) {
    throw PastLimit(sentence("the file is larger than the limit of {} MiB",
                             {std::to_string(report::max_eid_size >> 20U)}));
  }
  report::Source source =
      report::parse_eid(view_of(read_at(document.contents(), 0, report::max_eid_size)));
  Sight sight{.stage = Sight::Stage::card, .reading = read_everything(source, roots)};
  read_certificates(source.card, sight.reading);
  return sight;
} catch (const Error& error) {
  return {.stage = Sight::Stage::problem,
          .problem = Failure(ErrorCode::bad_input, about(document.name, message_of(error)))};
}

}  // namespace

Events card_events(CardMonitor& monitor) {
  return {{"card/retry", [&monitor](State&, const HttpRequest&) { monitor.try_again(); }},
          {"card/close", [](State& state, const HttpRequest&) { state.card_file.reset(); }},
          {"card/online", [](State& state, const HttpRequest&) {
             (state.card_file ? state.card_file->wants_online : state.wants_card_online) = true;
           }}};
}

void take_sight(State& state, CardMonitor& monitor) {
  const CardMonitor::SightPointer before = std::exchange(state.sight, monitor.look());
  // A card that was in from the start does not push aside the file that the viewer was started
  // with.
  if (state.sight->visit != before->visit && state.sight->is_newly_inserted) {
    state.card_file.reset();
  }
}

// It never becomes the monitor's card, which web applications see.
void read_card_file(Workplace& place, const State& state) {
  if (!state.card_file || (state.card_file->sight && !state.card_file->wants_online)) {
    return;
  }
  const CardFileState& file = *state.card_file;
  const std::vector<Certificate> roots = place.monitor.settings().roots;
  Sight sight = file.sight ? *file.sight : sight_of_file(file.document, roots);
  if (file.sight && !sight.problem) {
    add_revocation(sight.reading, roots);
    sight.stage = Sight::Stage::card;
  }
  place.store.change([&](State& now) {
    if (now.card_file && now.card_file->document.id == file.document.id) {
      now.card_file->sight = std::make_shared<Sight>(std::move(sight));
      now.card_file->wants_online = now.card_file->wants_online && !file.sight;
    }
  });
}

void ask_about_card(Workplace& place, const State& state) {
  if (state.wants_card_online) {
    const Finally done([&place] {
      place.store.change([&place](State& now) {
        take_sight(now, place.monitor);
        now.wants_card_online = false;
      });
    });
    place.monitor.check_online();
  }
}

Json card_view(const State& state) {
  const auto& file = state.card_file;
  Json view = page_state(file ? (file->sight ? *file->sight : Sight()) : *state.sight);
  view["isAsking"] = file ? file->wants_online : state.wants_card_online;
  view["file"] = !file ? Json()
                       : Json{{"name", printable(file->document.name.string())},
                              {"leftOut", printable(joined(file->left_out, ", "))},
                              {"hidesCard", state.sight->visit != 0}};
  return view;
}

Json readers_view(const State& state) {
  const Sight& sight = *state.sight;
  const std::vector<std::string> others = sight.other_readers();
  const std::string& chosen = state.settings.choices.reader;
  const bool is_connected = std::ranges::count(sight.all_readers, chosen) != 0;
  return {{"all", sight.all_readers},
          {"chosen", is_connected ? chosen : ""},
          {"otherCards", sight.reader.empty() || others.empty()
                             ? ""
                             : printable(tr("This is the card in {}. There is also one in {}.",
                                            {sight.reader, joined(others, ", ")}))}};
}

std::optional<Message> obstacle_to_pin(const Sight& sight) {
  if (sight.stage == Sight::Stage::card && sight.pin) {
    return std::nullopt;
  }
  if (!sight.problem) {
    return sight.stage == Sight::Stage::starting ? sentence("Looking for the card...")
                                                 : sentence("Reading the card...");
  }
  const auto [title, text] = words_for_problem(sight);
  return sentence("{}. {}", {title, replace_all(text, "\n\n", " ")});
}

}  // namespace belpic::viewer
