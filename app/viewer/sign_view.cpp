#include "jobs/preserving.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

using Where = Wish::Where;

Json place_view(const std::optional<pdf::PagePart>& part) {
  return part ? Json{{"page", part->page}, {"area", area_view(part->area)}} : Json();
}

/// While its preview is being made, a stamp that was moved stays where it was put.
std::optional<pdf::PagePart> stamp_of(const DocumentToSign& one) {
  const Wish& wish = one.wish;
  if (wish.where == Where::field) {
    return one.outline->open_fields.at(wish.field).place;
  }
  std::optional<pdf::PagePart> stamp =
      one.preview && wish.where == Where::stamp ? one.preview->plan.stamp : std::nullopt;
  if (stamp && wish.centre && one.preview->wish != wish.id) {
    const auto start = [](double centre, double size) {
      return std::max(0.0, std::min(centre - size / 2, 1 - size));
    };
    stamp->page = parse_decimal(wish.page).value_or(stamp->page);
    stamp->area.left = start(wish.centre->x, stamp->area.width);
    stamp->area.top = start(wish.centre->y, stamp->area.height);
  }
  return stamp;
}

std::string where_view(const Wish& wish) {
  switch (wish.where) {
    case Where::field: return std::to_string(wish.field);
    case Where::stamp: return "stamp";
    case Where::invisible: return "invisible";
    default: return "";
  }
}

Json form_view(const DocumentToSign& one, const Sight& sight) {
  Json fields = Json::array();
  for (const auto& field : one.outline->open_fields) {
    fields.push_back({{"label", printable(field.label)},
                      {"place", place_view(field.place)},
                      {"reasons", field.required_reasons}});
  }
  const std::optional<Message> obstacle = obstacle_to_signing(sight);
  const std::vector<std::string> lines = stamp_lines_for(one.wish, sight);
  const bool is_previewed =
      one.preview && one.preview->wish == one.wish.id && one.preview->visit == sight.visit;
  return {{"isPdf", one.is_pdf},
          {"takesStamp", one.outline->takes_stamp},
          {"fields", fields},
          {"where", where_view(one.wish)},
          {"page", one.wish.page},
          {"reason", one.wish.reason},
          {"role", one.wish.role},
          {"stamp", place_view(obstacle ? std::nullopt : stamp_of(one))},
          {"stampLines", lines},
          {"about", obstacle ? ""
                             : printable(tr("You are about to sign {} as {}.",
                                            {one.document.name, lines.at(1)}))},
          {"isPreviewed", is_previewed},
          {"maySign", !obstacle && !(is_previewed && one.preview->refusal)},
          {"visit", sight.visit},
          {"warnings", mark_of_warnings(one, sight)}};
}

Tone tone_of_refusal(const DocumentToSign& one) {
  return one.outline->needs_password && one.password.empty() ? Tone::skipped : Tone::failed;
}

/// What goes on while the PIN is not being asked for.
Json activity_of(const DocumentToSign& one, const Choices& choices) {
  if (!one.order || !choices.is_lasting || one.stage == DocumentToSign::Stage::asking_pin) {
    return {};
  }
  return note(one.stage == DocumentToSign::Stage::starting
                  ? sentence("Seeing that the timestamp service and the card's issuer answer...")
                  : sentence("Making it last..."));
}

Json notes_on(const DocumentToSign& one, const Sight& sight) {
  Json notes = Json::array();
  const auto add = [&notes](const std::optional<Message>& message, Tone tone) {
    if (message) {
      notes.push_back(note(*message, tone));
    }
  };
  if (!one.outline || one.outline->refusal) {
    add(one.outline ? one.outline->refusal : sentence("Opening the document..."),
        one.outline ? tone_of_refusal(one) : Tone::plain);
    return notes;
  }
  if (one.failure) {
    add(sentence("the document was not signed: {}", {*one.failure}), Tone::failed);
  }
  const std::optional<Message> obstacle = obstacle_to_signing(sight);
  add(obstacle, Tone::skipped);
  add(warning_about_card(sight), Tone::failed);
  if (one.preview && !obstacle) {
    add(one.preview->refusal, one.wish.where == Where::undecided ? Tone::skipped : Tone::failed);
    for (const Message& notice : one.preview->plan.notices) {
      add(notice, Tone::skipped);
    }
  }
  return notes;
}

Json open_document_view(const DocumentToSign& one, const State& state) {
  const Sight& sight = *state.sight;
  const bool has_form = one.outline && !one.outline->refusal && !one.result;
  return {{"id", one.document.id},
          {"name", printable(one.document.name.string())},
          {"shown", one.result.value_or(one.document.id)},
          {"pages", one.outline ? Json(one.outline->page_sizes) : Json::array()},
          {"form", has_form ? form_view(one, sight) : Json()},
          {"notes", one.result ? Json::array() : notes_on(one, sight)},
          {"needsPassword", one.outline && one.outline->needs_password},
          {"activity", activity_of(one, state.settings.choices)},
          {"isSigning", one.order.has_value()},
          {"isSigned", one.result.has_value()}};
}

Json result_note(const SignedDocument& result) {
  if (result.saved_as) {
    return {{"text", printable(report::translated(saved_message(result, *result.saved_as)))},
            {"tone", Tone::ok}};
  }
  const Message name = result.document.name;
  if (result.was_downloaded) {
    return note(
        sentence("{} was handed to your browser. See that it was saved before you remove it here.",
                 {name}),
        Tone::skipped);
  }
  if (result.is_preserved) {
    return result.problem
               ? note(*result.problem, Tone::failed)
               : note(sentence("{} is ready, but not saved yet.", {name}), Tone::skipped);
  }
  return result.problem
             ? note(sentence("{} is signed, but could not be saved: {}", {name, *result.problem}),
                    Tone::failed)
             : note(sentence("{} is signed, but not saved yet.", {name}), Tone::skipped);
}

}  // namespace

Message saved_message(const SignedDocument& result, const std::filesystem::path& place) {
  return result.is_preserved ? sentence("Saved as {}", {place})
                             : sentence("Signed, and saved as {}", {place});
}

Json result_view(const SignedDocument& result) {
  return {{"id", result.document.id},
          {"name", printable(result.document.name.string())},
          {"note", result_note(result)},
          {"durability", result.reached ? note(jobs::account_of(*result.reached, result.shortfall),
                                               result.shortfall ? Tone::failed : Tone::plain)
                                        : Json()},
          {"isSaved", result.saved_as.has_value()},
          {"wasDownloaded", result.was_downloaded}};
}

Json sign_view(const State& state) {
  const SigningState& signing = state.signing;
  Json results = Json::array();
  std::ranges::transform(signing.results, std::back_inserter(results), result_view);
  Json waiting = Json::array();
  for (std::size_t index = 1; index < signing.queue.size(); ++index) {
    waiting.push_back(printable(signing.queue[index].document.name.string()));
  }
  return {
      {"open", signing.queue.empty() ? Json() : open_document_view(signing.queue.front(), state)},
      {"waiting", waiting},
      {"results", results},
      {"picture", signing.picture.png_in_base64},
      {"pictureProblem",
       signing.picture.problem ? note(*signing.picture.problem, Tone::skipped) : Json()},
      {"folder", printable((signing.folder / "").parent_path().filename().string())}};
}

}  // namespace belpic::viewer
