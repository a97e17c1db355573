#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

using File = std::shared_ptr<const Descriptor>;

/// A version has three: `signed` and `now` to draw, and the very bytes that were signed.
File file_of_version(const jobs::Comparison& both, const HttpRequest& request) {
  const std::optional<std::string> side = request.parameter("side");
  if (!side) {
    return both.signed_bytes;
  }
  return side == "now" ? both.now.drawable : both.as_signed.drawable;
}

enum class Use { keeping, drawing };

File file_named_in(const HttpRequest& request, const State& state, Use use) {
  const Ticket id = ticket_in(request);
  const auto file_of = [use](const auto& one) {
    return use == Use::drawing && one.unlocked ? one.unlocked : one.document.file;
  };
  File found;
  if (const auto& queue = state.signing.queue; !queue.empty() && queue.front().document.id == id) {
    found = file_of(queue.front());
  }
  for (const SignedDocument& result : state.signing.results) {
    found = result.document.id == id ? file_of(result) : found;
  }
  if (const auto& version = state.checking.version;
      version && version->id == id && version->comparison) {
    found = file_of_version(*version->comparison, request);
  }
  if (!found) {
    throw Failure(ErrorCode::bad_input,
                  sentence("that document is no longer open; choose it again"));
  }
  return found;
}

/// Of one check, or of all.
HttpResponse report_for(const HttpRequest& request, const State& state) {
  std::vector<verdicts::CheckRecord> records;
  for (const DocumentToCheck& check : state.checking.checks) {
    if (!request.parameter("id") || check.id == ticket_in(request)) {
      records.push_back(check.record
                            ? *check.record
                            : throw Failure(ErrorCode::bad_input, sentence("Checking...")));
    }
  }
  return {200, "application/octet-stream", verdicts::verdict_html(records)};
}

}  // namespace

RouteTable file_routes(Store& store) {
  return {{"GET /page/document", {[&store](HttpRequest& request) {
             return HttpResponse{.type = "application/octet-stream",
                                 .file = file_named_in(request, *store.look(), Use::keeping)};
           }}},
          {"GET /page/picture", {[&store](HttpRequest& request) {
             const File file = file_named_in(request, *store.look(), Use::drawing);
             return HttpResponse{200, "image/png",
                                 signing::png_of_page(*file, number_in(request, "page"))};
           }}},
          {"GET /page/report",
           {[&store](HttpRequest& request) { return report_for(request, *store.look()); }}}};
}

}  // namespace belpic::viewer
