#include "viewer/routes.hpp"

#include "viewer/application_routes.hpp"
#include "viewer/card_state.hpp"
#include "viewer/page_routes.hpp"

// Who gets which route. Every request passes here first.
namespace belpic::viewer {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::seconds time_to_reload{3};
constexpr std::chrono::seconds time_to_open_browser{120};

HttpHeaders headers_for_all() {
  return {{"Cache-Control", "no-store"},
          {"Content-Security-Policy",
           "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; "
           "connect-src 'self'; "
           "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
          {"X-Frame-Options", "DENY"},
          {"X-Content-Type-Options", "nosniff"},
          {"Referrer-Policy", "no-referrer"},
          {"Cross-Origin-Opener-Policy", "same-origin"},
          {"Cross-Origin-Resource-Policy", "same-origin"},
          {"Vary", "Origin"}};
}

class Router : Pinned {
 public:
  Router(const Access& access, CardMonitor& monitor, const Errand& errand)
      : access_(access), place_{monitor, errand} {
    for (const auto group : {card_routes, document_routes, signing_routes, setup_routes}) {
      routes_.merge(group(place_));
    }
    routes_["GET /page/states"] = {[this](HttpRequest&) { return follow_page(); }};
  }

  [[nodiscard]] std::uint64_t room_for_body(const HttpRequest& request) const {
    const auto route = routes_.find(request.method + ' ' + request.path);
    return is_for_us(request) && has_secret(request) && route != routes_.end()
               ? route->second.room_for_body
               : 0;
  }

  HttpResponse answer(HttpRequest& request) {
    if (is_for_us(request) && request.path.starts_with("/v1/")) {
      return answer_application(request);
    }
    if (auto file = is_for_us(request) && request.method == "GET" ? page_file(request.path)
                                                                  : std::nullopt) {
      return *file;
    }
    if (!is_for_us(request) || !has_secret(request)) {
      return refusal(403, "forbidden", "use the address that belpic view printed");
    }
    const auto route = routes_.find(request.method + ' ' + request.path);
    return route != routes_.end() ? route->second.answer(request)
                                  : refusal(404, "not_found", "there is no such route");
  }

  /// Its streams then end.
  bool end_without_pages() {
    return is_ending_ = pages_ == 0 && Clock::now() > closed_at_.load() + time_to_reload;
  }

 private:
  [[nodiscard]] bool is_for_us(const HttpRequest& request) const {
    return access_.is_our_host(request.header("Host"));
  }
  [[nodiscard]] bool has_secret(const HttpRequest& request) const {
    return access_.has_secret(request.header("Authorization"));
  }

  HttpResponse answer_application(const HttpRequest& request) {
    const std::string origin = request.header("Origin");
    if (!access_.allows(origin) && !has_secret(request)) {
      return refusal(403, "forbidden", "this origin was not named by --allow");
    }
    HttpResponse response = applications_.answer(request);
    response.headers["Access-Control-Allow-Origin"] = access_.allows(origin) ? origin : "";
    return response;
  }

  HttpResponse follow_page() {
    // It is counted for as long as its stream lives.
    const std::shared_ptr<void> page(nullptr, [this](void*) {
      closed_at_ = Clock::now();
      --pages_;
    });
    ++pages_;
    return stream_of_sights(place_.monitor, is_ending_, "application/x-ndjson", "\n",
                            [page](const Sight& now) { return one_line(page_state(now)); });
  }

  const Access& access_;
  Workplace place_;
  RouteTable routes_;
  std::atomic<int> pages_ = 0;
  std::atomic<Clock::time_point> closed_at_ = Clock::now() + time_to_open_browser;
  std::atomic<bool> is_ending_ = false;
  ApplicationRoutes applications_{place_.monitor, is_ending_};
};

}  // namespace

void serve(const LoopbackListener& listener, const Access& access, CardMonitor& monitor,
           const Errand& errand, Lifetime lifetime) {
  Router router(access, monitor, errand);
  serve_http(
      listener,
      {headers_for_all(), [&](const HttpRequest& request) { return router.room_for_body(request); },
       [&](HttpRequest& request) { return router.answer(request); },
       [](int status, const Message& why) { return refusal(status, "refused", for_page(why)); },
       [&] { return lifetime == Lifetime::until_last_page_closes && router.end_without_pages(); }});
}

}  // namespace belpic::viewer
