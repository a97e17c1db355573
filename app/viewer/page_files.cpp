#include "embedded/page_files.hpp"

#include "embedded/card_css.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {

std::optional<HttpResponse> page_file(const std::string& path) {
  if (path == "/words.json") {
    return json_answer(
        {{"language", code_of(users_language())}, {"catalogue", report::users_catalogue()}});
  }
  if (path == "/card.css") {
    return HttpResponse{200, "text/css", std::string(embedded::card_css)};
  }
  const std::map<std::string, std::string> types{{".html", "text/html; charset=utf-8"},
                                                 {".css", "text/css"},
                                                 {".svg", "image/svg+xml"},
                                                 {".js", "text/javascript"}};
  const std::string wanted = path == "/" ? "/viewer.html" : path;
  for (const auto& [name, contents] : embedded::page_files) {
    if (name == wanted) {
      return HttpResponse{200, types.at(std::filesystem::path(name).extension()),
                          std::string(contents)};
    }
  }
  return std::nullopt;
}

}  // namespace belpic::viewer
