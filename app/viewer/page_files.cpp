#include "base/language.hpp"
#include "embedded/belpic_svg.hpp"
#include "embedded/card_css.hpp"
#include "embedded/card_js.hpp"
#include "embedded/check_js.hpp"
#include "embedded/pages_js.hpp"
#include "embedded/pin_js.hpp"
#include "embedded/server_js.hpp"
#include "embedded/setup_js.hpp"
#include "embedded/sign_js.hpp"
#include "embedded/stamp_js.hpp"
#include "embedded/viewer_css.hpp"
#include "embedded/viewer_html.hpp"
#include "embedded/viewer_js.hpp"
#include "report/html.hpp"
#include "viewer/page_routes.hpp"

namespace belpic::viewer {
namespace {

/// The page has its English between double braces, where scripts/messages finds it.
std::string translated_page() {
  std::string page;
  std::string_view rest = embedded::viewer_html;
  for (std::size_t start = 0; (start = rest.find("{{")) != std::string_view::npos;) {
    const std::size_t end = rest.find("}}", start);
    page.append(rest.substr(0, start))
        .append(report::as_html(tr(rest.substr(start + 2, end - start - 2))));
    rest.remove_prefix(end + 2);
  }
  return replace_all(page.append(rest), "<html lang=\"en",
                     std::string("<html lang=\"") + code_of(users_language()));
}

}  // namespace

std::optional<HttpResponse> page_file(const std::string& path) {
  const std::map<std::string_view, std::string_view> scripts{
      {"/viewer.js", embedded::viewer_js}, {"/server.js", embedded::server_js},
      {"/card.js", embedded::card_js},     {"/pages.js", embedded::pages_js},
      {"/sign.js", embedded::sign_js},     {"/check.js", embedded::check_js},
      {"/stamp.js", embedded::stamp_js},   {"/pin.js", embedded::pin_js},
      {"/setup.js", embedded::setup_js}};
  if (path == "/") {
    return HttpResponse{200, "text/html; charset=utf-8", translated_page()};
  }
  if (path == "/viewer.css") {
    return HttpResponse{200, "text/css",
                        std::string(embedded::card_css).append(embedded::viewer_css)};
  }
  if (path == "/belpic.svg") {
    return HttpResponse{200, "image/svg+xml", std::string(embedded::belpic_svg)};
  }
  return scripts.contains(path)
             ? std::optional(HttpResponse{200, "text/javascript", std::string(scripts.at(path))})
             : std::nullopt;
}

}  // namespace belpic::viewer
