#include "viewer/wording.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "base/language.hpp"
#include "base/text.hpp"
#include "crypto/encoding.hpp"
#include "embedded/viewer_html.hpp"
#include "report/advice.hpp"
#include "report/eid_file.hpp"
#include "report/html.hpp"
#include "report/translation.hpp"

namespace belpic::viewer {
namespace {

using Json = nlohmann::json;
using report::tr;

std::string one_line(const Json& json) {
  return json.dump(-1, ' ', true, Json::error_handler_t::replace);
}

Json problem_state(const Error& problem) {
  switch (problem.code()) {
    case ErrorCode::no_card:
      return {{"stage", "no_card"},
              {"title", tr("Insert your identity card")},
              {"text", tr("Put it in the reader, chip first.")}};
    case ErrorCode::no_reader:
      return {{"stage", "no_reader"},
              {"title", tr("Connect a card reader")},
              {"text", report::remedy_for(problem)}};
    case ErrorCode::bad_input:
    case ErrorCode::system:
      return {{"stage", "problem"},
              {"title", tr("The file cannot be read")},
              {"text", printable(report::translated(message_of(problem)))}};
    default:
      return {{"stage", "problem"},
              {"title", tr("The card cannot be read")},
              {"text", printable(report::translated(message_of(problem))) + "\n\n" +
                           report::remedy_for(problem)}};
  }
}

double part_read(CardFile file) {
  switch (file) {
    case CardFile::identity: return 0.05;
    case CardFile::identity_signature: return 0.1;
    case CardFile::register_certificate: return 0.15;
    case CardFile::photo: return 0.3;
    case CardFile::signature_certificate: return 0.8;
    case CardFile::ca_certificate: return 0.9;
    default: return 0.6;
  }
}

Json busy_state(const Sight& sight, const std::string& text, double part_done) {
  return {{"stage", "reading"},
          {"title", sight.name.empty() ? tr("Identity card") : printable(sight.name)},
          {"text", text},
          {"progress", part_done}};
}

Json card_state(const Sight& sight) {
  report::Report found = report_on(sight.reading);
  const std::string json = to_json(found, report::JsonLayout::indented);
  if (sight.pin_tries) {
    found.sections.push_back(
        {"pin",
         "PIN",
         {report::text_row("", phrase("Tries left"), std::to_string(*sight.pin_tries))}});
  }
  const auto number = sight.reading.holder.identity.national_number();
  const auto revocation = std::ranges::find(found.checks, "revocation", &Assessment::name);
  return {{"stage", "card"},
          {"html", html_of_card(sight.reading, found)},
          {"eid", to_eid(sight.reading)},
          {"json", json},
          {"fileName", number ? number->formatted() : "card"},
          {"mayAskOnline",
           revocation == found.checks.end() || revocation->status == CheckStatus::skipped}};
}

}  // namespace

std::string page_html() {
  std::string page(embedded::viewer_html);
  for (const auto& [gap, words] : std::map<std::string, std::string>{
           {"language", code_of(users_language())},
           {"title", tr("Identity card")},
           {"online", tr("Check online")},
           {"asking", tr("Asking the issuer...")},
           {"print", tr("Print")},
           {"eid", tr("Save as .eid")},
           {"json", tr("Save as JSON")},
           {"photo", tr("Save the photo")},
           {"drag", tr("A site that takes a card from the official viewer takes this one too: drag "
                       "the photo onto it.")},
           {"ended", tr("The viewer has stopped")},
           {"again", tr("Start it again to see a card.")},
           {"refused", tr("This page cannot show the card")},
           {"reopen", tr("Open Identity card from the menu, or use the whole address that belpic "
                         "view printed.")}}) {
    page = replace_all(page, std::string("{{").append(gap).append("}}"), report::as_html(words));
  }
  return page;
}

std::string page_state(const Sight& sight) {
  switch (sight.stage) {
    case Sight::Stage::problem: return one_line(problem_state(*sight.problem));
    case Sight::Stage::card: return one_line(card_state(sight));
    case Sight::Stage::reading:
      return one_line(
          busy_state(sight, report::reading_now(sight.now_reading), part_read(sight.now_reading)));
    case Sight::Stage::asking: return one_line(busy_state(sight, tr("Asking the issuer..."), 0.95));
    default: return one_line({{"stage", "starting"}, {"title", tr("Identity card")}});
  }
}

Answer card_answer(const Sight& sight) {
  if (sight.stage == Sight::Stage::card) {
    report::Report found = report_on(sight.reading);
    const auto& photo = sight.reading.photo;
    found.sections.push_back(
        {.rows = {{"photo",
                   photo ? report::Row::Value(crypto::to_base64(*photo)) : report::Row::Value()}}});
    return {200, to_json(found, report::JsonLayout::indented)};
  }
  if (!sight.problem) {
    return refusal(503, "reading", "the card is still being read");
  }
  switch (sight.problem->code()) {
    case ErrorCode::no_card: return refusal(404, "no_card", sight.problem->what());
    case ErrorCode::no_reader: return refusal(404, "no_reader", sight.problem->what());
    case ErrorCode::unknown_card: return refusal(404, "other_card", sight.problem->what());
    default: return refusal(503, "problem", sight.problem->what());
  }
}

Answer refusal(int status, const std::string& name, const std::string& message) {
  return {status, one_line({{"status", name}, {"message", message}}) + '\n'};
}

}  // namespace belpic::viewer
