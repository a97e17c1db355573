#include "jobs/checking.hpp"
#include "signing/outline.hpp"
#include "verdicts/verdict_report.hpp"
#include "viewer/page_routes.hpp"

namespace belpic::viewer {
namespace {

HttpResponse take_document(Workplace& place, HttpRequest& request) {
  // The page names a file of the errand by its number only, never by a path.
  if (request.parameter("given")) {
    return json_answer(place.documents.add(Document::copy_of(
        place.errand.files.at(static_cast<std::size_t>(number_in(request, "given"))))));
  }
  const std::filesystem::path name = request.parameter("name").value_or("document");
  return json_answer(place.documents.add(
      {name.filename(), std::make_shared<Descriptor>(std::move(request.body))}));
}

/// The documents that a request names, for as long as they are checked.
struct Subject {
  Subject(Workplace& place, const HttpRequest& request)
      : document(place.documents.named_in(request)),
        content(request.parameter("content") ? place.documents.named_in(request, "content").file
                                             : nullptr) {}

  [[nodiscard]] evidence::Source source() const {
    return {.file = document.file.get(),
            .content = content.get(),
            .is_about_content = content != nullptr,
            .is_named_as_pdf = evidence::has_name_of_pdf(document.name)};
  }

  Document document;
  std::shared_ptr<const Descriptor> content;
};

const char* style_of(verifying::Verdict verdict) {
  const char* const unless_valid = verdict == verifying::Verdict::invalid ? "failed" : "skipped";
  return verdict == verifying::Verdict::valid ? "ok" : unless_valid;
}

HttpResponse verdict_on(Workplace& place, const HttpRequest& request) {
  const MonitorSettings settings = place.monitor.settings();
  jobs::CheckTerms terms{.online = settings.is_online || request.parameter("online")};
  std::ranges::transform(settings.roots, std::back_inserter(terms.extra_roots), &Certificate::der);
  const verifying::Judgement judgement =
      jobs::DocumentCheck(Subject(place, request).source(), terms).result();
  if (!judgement.is_readable) {
    throw Failure(ErrorCode::bad_input, verdicts::refusal_of(judgement));
  }
  Json signatures = Json::array();
  bool may_ask_online = false;
  for (const verifying::JudgedSignature& signature : judgement.signatures) {
    const verdicts::SignatureAccount account = verdicts::account_of(signature);
    Json lines = Json::array();
    for (const auto& line : account.lines) {
      lines.push_back({{"status", style_of(line.verdict)}, {"text", printable(line.text)}});
    }
    const verifying::Checks& checks = signature.checks;
    signatures.push_back({{"heading", printable(account.heading)},
                          {"lines", lines},
                          {"isIntact", checks.integrity.holds()}});
    may_ask_online = may_ask_online ||
                     (checks.issuer.holds() && checks.revocation.status() == CheckStatus::skipped);
  }
  return json_answer(
      {{"verified", judgement.is_verified()},
       {"style", style_of(judgement.verdict())},
       {"verdict", verdicts::verdict_sentence(judgement)},
       {"advice", report::translated(verdicts::advice_on(judgement))},
       {"signatures", signatures},
       {"mayAskOnline", may_ask_online && judgement.verdict() != verifying::Verdict::invalid}});
}

HttpResponse signed_version(Workplace& place, const HttpRequest& request) {
  const Subject subject(place, request);
  const int number = number_in(request, "number");
  const auto version = std::make_shared<Descriptor>(nameless_file());
  jobs::extract_version(subject.source(), static_cast<std::size_t>(number), *version,
                        phrase("the file"));
  const std::string stem = std::filesystem::path(subject.document.name).stem();
  const bool is_pdf = evidence::format_of(*subject.document.file) == evidence::Format::pdf;
  return json_answer(place.documents.add(
      {is_pdf ? stem + "-v" + std::to_string(number) + ".pdf" : stem, version}));
}

}  // namespace

RouteTable document_routes(Workplace& place) {
  return {
      {"POST /page/document",
       {[&](HttpRequest& request) { return take_document(place, request); }, max_document_size}},
      {"GET /page/document", {[&](HttpRequest& request) {
         return HttpResponse{.type = "application/octet-stream",
                             .file = place.documents.named_in(request).file};
       }}},
      {"DELETE /page/document", {[&](HttpRequest& request) {
         place.documents.close(request);
         return json_answer();
       }}},
      {"GET /page/picture", {[&](HttpRequest& request) {
         return HttpResponse{200, "image/png",
                             signing::png_of_page(*place.documents.named_in(request).file,
                                                  number_in(request, "page"))};
       }}},
      {"POST /page/verdict", {[&](HttpRequest& request) { return verdict_on(place, request); }}},
      {"POST /page/version",
       {[&](HttpRequest& request) { return signed_version(place, request); }}}};
}

}  // namespace belpic::viewer
