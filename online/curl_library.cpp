#include "online/curl_library.hpp"

#include <optional>

#include "base/message.hpp"
#include "base/shared_object.hpp"

namespace belpic::online {
namespace {

std::optional<Curl> open_curl() {
  SharedObject library({"libcurl.so.4", "libcurl-gnutls.so.4"});
  Curl functions;
  decltype(&curl_global_init) start = nullptr;
  library.find("curl_global_init", start);
  library.find("curl_easy_init", functions.easy_init);
  library.find("curl_easy_cleanup", functions.easy_cleanup);
  library.find("curl_easy_setopt", functions.setopt);
  library.find("curl_easy_getinfo", functions.getinfo);
  library.find("curl_easy_perform", functions.perform);
  library.find("curl_easy_strerror", functions.strerror);
  library.find("curl_slist_append", functions.slist_append);
  library.find("curl_slist_free_all", functions.slist_free_all);
  return library.is_complete() && start(CURL_GLOBAL_DEFAULT) == CURLE_OK ? std::optional(functions)
                                                                         : std::nullopt;
}

}  // namespace

const Curl& curl() {
  static const std::optional<Curl> opened = open_curl();
  if (!opened) {
    throw Failure(ErrorCode::system, sentence("the library {} is missing", {"libcurl"}));
  }
  return *opened;
}

}  // namespace belpic::online
