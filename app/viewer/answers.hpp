#pragma once

#include <atomic>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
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

/// One of the page's own routes. Only a request with the secret reaches it.
struct Route {
  std::function<HttpResponse(HttpRequest&)> answer;
  std::uint64_t room_for_body = 0;
};

/// By method and path: `GET /page/states`.
using RouteTable = std::map<std::string, Route>;

}  // namespace belpic::viewer
