#pragma once

#include "viewer/http_server.hpp"
#include "viewer/store.hpp"

namespace belpic::viewer {

/// Throws `bad_input` unless the body holds a nonce that Web eID accepts.
[[nodiscard]] library::Challenge login_challenge(const HttpRequest& request);

/// Waits for the holder. A refusal has its own `status`.
[[nodiscard]] HttpResponse answer_login(const library::Challenge& challenge, const Sight& sight,
                                        CardMonitor& monitor, Store& store);

}  // namespace belpic::viewer
