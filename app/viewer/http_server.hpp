#pragma once

#include <functional>

#include <httplib.h>

#include "base/loopback.hpp"

namespace belpic::viewer {

/// Serves one request a connection, to this user only, until `is_done` says so and all have ended.
void serve_http(const LoopbackListener& listener, const httplib::Headers& headers_for_all,
                const std::function<void(const httplib::Request&, httplib::Response&)>& handle,
                const std::function<bool()>& is_done);

}  // namespace belpic::viewer
