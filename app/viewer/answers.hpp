#pragma once

#include <atomic>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "pdf/area.hpp"
#include "report/translation.hpp"
#include "viewer/http_server.hpp"

// For this layer's own sources.
namespace belpic::viewer {

using Json = nlohmann::json;
using report::tr;

inline int number_in(const HttpRequest& request, const char* parameter) {
  return parse_decimal(request.parameter(parameter).value_or("")).value_or(0);
}

inline std::string one_line(const Json& json) {
  return json.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

inline HttpResponse json_answer(const Json& json = Json::object(), int status = 200) {
  return {status, "application/json", one_line(json)};
}

inline HttpResponse refusal(int status, const std::string& name, const std::string& message) {
  return json_answer({{"status", name}, {"message", message}}, status);
}

/// Translated, and as a sentence of its own. Our messages are written to follow "belpic:".
inline std::string for_page(const Message& message) {
  std::string text = printable(report::translated(message));
  if (!message.starts_with_name(Face::page) && !text.starts_with("pcscd") &&
      !text.starts_with("belpic")) {
    text.replace(0, 1, ascii_upper(text.substr(0, 1)));
  }
  return text.empty() || text.ends_with('.') || text.ends_with('?') ? text : text + '.';
}

enum class Tone { plain, ok, skipped, failed };
NLOHMANN_JSON_SERIALIZE_ENUM(Tone, {{Tone::plain, ""},
                                    {Tone::ok, "ok"},
                                    {Tone::skipped, "skipped"},
                                    {Tone::failed, "failed"}})

/// Something for the page to say, in a box of that colour.
inline Json note(const Message& message, Tone tone = Tone::plain) {
  return {{"text", for_page(message)}, {"tone", tone}};
}

inline Json area_view(const pdf::Area& area) {
  return {{"left", area.left}, {"top", area.top}, {"width", area.width}, {"height", area.height}};
}

/// Follows a monitor or a store until `is_ending`. `describe` gets each new value. The filler goes
/// out each second, since a stream notices that its page has closed only by writing to it.
template <class Source, class Describe>
HttpResponse stream_of(Source& source, const std::atomic<bool>& is_ending, const char* type,
                       std::string filler, Describe describe) {
  return {.type = type,
          .stream = [&source, &is_ending, filler = std::move(filler),
                     describe = std::move(describe), known = decltype(source.look())()]() mutable {
            const auto now = source.look(known, std::chrono::seconds(1));
            const bool is_new = std::exchange(known, now) != now;
            return is_ending ? "" : (is_new ? describe(*now) : "") + filler;
          }};
}

/// One of the page's own routes. Only a request with the secret reaches it.
struct Route {
  std::function<HttpResponse(HttpRequest&)> answer;
  std::uint64_t room_for_body = 0;
};

/// By method and path: `GET /page/states`.
using RouteTable = std::map<std::string, Route>;

}  // namespace belpic::viewer
