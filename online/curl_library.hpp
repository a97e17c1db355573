#pragma once

#include <curl/curl.h>

// For this layer's own sources.
namespace belpic::online {

/// libcurl brings some thirty libraries with it, so it is opened only when a server is asked.
struct Curl {
  decltype(&curl_easy_init) easy_init = nullptr;
  decltype(&curl_easy_cleanup) easy_cleanup = nullptr;
  CURLcode (*setopt)(CURL*, CURLoption, ...) = nullptr;
  CURLcode (*getinfo)(CURL*, CURLINFO, ...) = nullptr;
  decltype(&curl_easy_perform) perform = nullptr;
  decltype(&curl_easy_strerror) strerror = nullptr;
  decltype(&curl_slist_append) slist_append = nullptr;
  decltype(&curl_slist_free_all) slist_free_all = nullptr;
};

/// Throws `system` if it is not installed.
[[nodiscard]] const Curl& curl();

}  // namespace belpic::online
