#include <charconv>

#include <unistd.h>

#include "jobs/signing_key.hpp"
#include "signing/outline.hpp"
#include "viewer/page_routes.hpp"

namespace belpic::viewer {
namespace {

Json place_json(const std::optional<pdf::PagePart>& part) {
  return part ? Json{{"page", part->page},
                     {"left", part->area.left},
                     {"top", part->area.top},
                     {"width", part->area.width},
                     {"height", part->area.height}}
              : Json();
}

HttpResponse outline_answer(const Document& document) {
  const bool is_pdf = signing::is_pdf(document.name, *document.file);
  const signing::Outline outline =
      is_pdf ? signing::outline_of(*document.file) : signing::Outline();
  Json fields = Json::array();
  for (const auto& field : outline.open_fields) {
    fields.push_back({{"name", field.name},
                      {"label", printable(field.name)},
                      {"place", place_json(field.place)},
                      {"reasons", field.required_reasons}});
  }
  return json_answer({{"isPdf", is_pdf},
                      {"pages", outline.page_sizes},
                      {"fields", fields},
                      {"takesStamp", outline.takes_stamp},
                      {"refusal", outline.refusal ? Json(for_page(*outline.refusal)) : Json()}});
}

double fraction_in(const std::string& text) {
  double fraction = 0;
  std::from_chars(text.data(), text.data() + text.size(), fraction);
  return fraction > 0 ? std::min(fraction, 1.0) : 0;
}

/// Beside its original, under a name that is free. Empty where the page has to save it.
std::optional<std::filesystem::path> place_for_result(const Document& document,
                                                      const signing::Request& request) {
  if (!document.origin || access(document.origin->parent_path().c_str(), W_OK) != 0) {
    return std::nullopt;
  }
  const std::filesystem::path usual =
      document.origin->parent_path() / output_for(request).filename();
  std::filesystem::path free = usual;
  std::error_code absent;
  for (int number = 2; exists(symlink_status(free, absent)); ++number) {
    free.replace_filename(usual.stem().string() + '-' + std::to_string(number) +
                          usual.extension().string());
  }
  return free;
}

signing::Request request_for(const Document& document, const HttpRequest& asked,
                             const Descriptor& result) {
  signing::Request request{.input = document.name,
                           .reason = asked.parameter("reason"),
                           .field = asked.parameter("field"),
                           .contents = document.file.get()};
  if (const auto page = parse_decimal(asked.parameter("page").value_or(""))) {
    const auto x = asked.parameter("x");
    const auto y = asked.parameter("y");
    request.stamp = {*page, x && y ? std::optional(signing::Spot{fraction_in(*x), fraction_in(*y)})
                                   : std::nullopt};
  }
  request.output = place_for_result(document, request);
  request.result = request.output ? nullptr : &result;
  return request;
}

/// From what was read already, so that each move of the stamp leaves the card alone.
signing::Signatory signatory_in(const Sight& sight) {
  if (!sight.pin) {
    throw Failure(ErrorCode::no_card, sentence("insert your identity card to sign"));
  }
  jobs::require_unblocked(*sight.pin);
  const auto own = sight.reading.certificates.find(CardFile::signature_certificate);
  if (own == sight.reading.certificates.end()) {
    throw Failure(ErrorCode::unsupported,
                  sentence("this card has no signature key; a minor's card has none"));
  }
  const auto authority = sight.reading.certificates.find(CardFile::ca_certificate);
  return {crypto::parse_certificate(own->second.der), authority == sight.reading.certificates.end()
                                                          ? std::nullopt
                                                          : std::optional(authority->second.der)};
}

HttpResponse plan_answer(Workplace& place, const HttpRequest& asked) {
  const Document document = place.documents.named_in(asked);
  const CardMonitor::SightPointer sight = place.monitor.look();
  const signing::Signatory signatory = signatory_in(*sight);
  const Descriptor scratch = file_in_memory();
  const signing::Request request =
      jobs::completed(request_for(document, asked, scratch), signatory);
  const signing::Plan plan = check(request, signatory);
  Json notices = Json::array();
  std::ranges::transform(plan.notices, std::back_inserter(notices), for_page);
  return json_answer({{"visit", sight->visit},
                      {"stamp", place_json(plan.stamp)},
                      {"lines", request.stamp_lines},
                      {"notices", notices},
                      {"about", printable(tr("You are about to sign {} as {}.",
                                             {document.name, jobs::name_of(signatory)}))}});
}

HttpResponse sign_document(Workplace& place, const HttpRequest& asked) {
  const Document document = place.documents.named_in(asked);
  const auto result = std::make_shared<Descriptor>(nameless_file());
  const signing::Request request = request_for(document, asked, *result);
  signing::Outcome outcome;
  place.with_card(asked, [&](const Sight& sight) {
    const auto key = jobs::key_on_card(sight.reader, false);
    if (key->signatory().certificate.der != signatory_in(sight).certificate.der) {
      throw Failure(ErrorCode::card_removed, sentence("the card was removed"));
    }
    outcome = sign(jobs::completed(request, key->signatory()), key->signatory(),
                   with_consent(*key, document.name, jobs::ask_in_dialog),
                   [](std::uint64_t, std::uint64_t) {});
  });
  Json answer = place.documents.add(
      {outcome.output.filename(),
       request.output ? std::make_shared<Descriptor>(open_ordinary_file(outcome.output)) : result});
  answer["isSaved"] = request.output.has_value();
  answer["text"] = request.output ? printable(tr("Signed, and saved as {}", {outcome.output}))
                                  : tr("Signed. Save the result before you close this page.");
  return json_answer(answer);
}

}  // namespace

RouteTable signing_routes(Workplace& place) {
  return {
      {"GET /page/outline",
       {[&](HttpRequest& request) { return outline_answer(place.documents.named_in(request)); }}},
      {"POST /page/plan", {[&](HttpRequest& request) { return plan_answer(place, request); }}},
      {"POST /page/sign", {[&](HttpRequest& request) { return sign_document(place, request); }}}};
}

}  // namespace belpic::viewer
