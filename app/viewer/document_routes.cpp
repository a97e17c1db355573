#include "report/report.hpp"
#include "report/verdict_report.hpp"
#include "signing/outline.hpp"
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

verifying::Options how_to_verify(Workplace& place, const HttpRequest& request,
                                 const Document& document) {
  const MonitorSettings settings = place.monitor.settings();
  verifying::Options how{.online = settings.is_online || request.parameter("online"),
                         .is_about_content = request.parameter("content").has_value()};
  std::ranges::transform(settings.roots, std::back_inserter(how.extra_roots), &Certificate::der);
  how.content = [&] {
    if (request.parameter("content")) {
      return open_ordinary_file(path_of(*place.documents.named_in(request, "content").file));
    }
    throw Failure(ErrorCode::bad_input,
                  sentence("{} is only a signature; choose it together with the file that it signs",
                           {document.name}));
  };
  return how;
}

HttpResponse verdict_on(Workplace& place, const HttpRequest& request) {
  const Document document = place.documents.named_in(request);
  const verifying::Verdict verdict =
      verify(*document.file, how_to_verify(place, request, document));
  Json signatures = Json::array();
  bool may_ask_online = false;
  for (const verifying::Signature& signature : verdict.signatures) {
    const report::SignatureAccount account = report::account_of(signature);
    Json lines = Json::array();
    for (const auto& line : account.lines) {
      lines.push_back({{"status", report::name_of(line.status)}, {"text", printable(line.text)}});
    }
    signatures.push_back({{"heading", printable(account.heading)},
                          {"lines", lines},
                          {"isIntact", signature.integrity.holds()}});
    may_ask_online = may_ask_online || (signature.issuer.holds() &&
                                        signature.revocation.status == CheckStatus::skipped);
  }
  return json_answer({{"verified", verdict.is_verified()},
                      {"verdict", report::verdict_sentence(verdict)},
                      {"signatures", signatures},
                      {"mayAskOnline", may_ask_online && verdict.is_verified()}});
}

HttpResponse signed_version(Workplace& place, const HttpRequest& request) {
  const Document document = place.documents.named_in(request);
  const int number = number_in(request, "number");
  const auto version = std::make_shared<Descriptor>(nameless_file());
  extract(
      *document.file, how_to_verify(place, request, document), static_cast<std::size_t>(number),
      [&version](std::string_view part) { write_all(version->get(), part, phrase("the file")); });
  const std::string stem = std::filesystem::path(document.name).stem();
  return json_answer(place.documents.add({verifying::looks_like_pdf(*document.file)
                                              ? stem + "-v" + std::to_string(number) + ".pdf"
                                              : stem,
                                          version}));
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
