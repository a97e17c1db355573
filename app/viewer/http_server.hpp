#pragma once

#include <functional>
#include <map>
#include <optional>

#include "base/loopback.hpp"

namespace belpic::viewer {

struct HttpRequest {
  std::string method;
  std::string path;
  std::multimap<std::string, std::string> headers;  ///< Their names in upper case.
  std::map<std::string, std::string> query;
  Descriptor body;  ///< A file without a name, where one is taken.

  /// Empty unless there is exactly one.
  [[nodiscard]] std::string header(const std::string& name) const;
  [[nodiscard]] std::optional<std::string> parameter(const std::string& name) const;
};

using HttpHeaders = std::map<std::string, std::string>;

/// With one of a text, a file or a stream.
struct HttpResponse {
  int status = 200;
  std::string type;
  std::string text;
  std::shared_ptr<const Descriptor> file;
  /// Gives the next part, after waiting for it, or nothing at the end.
  std::function<std::string()> stream;
  HttpHeaders headers;
};

struct HttpService {
  HttpHeaders headers_for_all;
  /// How many bytes of body this request may bring. With none, it is answered unread.
  std::function<std::uint64_t(const HttpRequest&)> room_for_body;
  std::function<HttpResponse(HttpRequest&)> answer;
  /// For a request that is past a limit, or whose answer threw.
  std::function<HttpResponse(int status, const Message& why)> refuse;
  std::function<bool()> is_done;
};

/// Serves one request a connection, to this user only, until it is done and all have ended.
void serve_http(const LoopbackListener& listener, const HttpService& service);

}  // namespace belpic::viewer
