#include "viewer/routes.hpp"

#include <csignal>

#include "viewer/application_routes.hpp"
#include "viewer/page.hpp"

// Who gets which route. Every request passes here first.
namespace belpic::viewer {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::seconds time_to_reload{3};
constexpr std::chrono::seconds time_to_open_browser{120};

std::atomic<int>& ending_signal() {
  static std::atomic<int> number = 0;
  return number;
}

/// Ctrl-C or a logout must not take an unsaved signature with it. One that was ignored stays so.
void handle_ending_signals(void (*handler)(int)) {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, handler) == SIG_IGN) {
      static_cast<void>(std::signal(number, SIG_IGN));
    }
  }
}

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
      : access_(access),
        page_(monitor, errand),
        applications_(errand.copy != nullptr ? *errand.copy : monitor, page_.store(), is_ending_) {
    routes_["GET /page/states"] = {[this](HttpRequest&) { return follow_page(); }};
  }

  [[nodiscard]] std::uint64_t room_for_body(const HttpRequest& request) const {
    if (is_for_us(request) && request.path.starts_with("/v1/")) {
      return access_.allows(request.header("Origin")) ? ApplicationRoutes::room_for_body(request)
                                                      : 0;
    }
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

  /// At once, since a chore may be waiting for a PIN.
  void end_if_signalled() {
    if (const int number = ending_signal(); number != 0) {
      const std::string lines = page_.rescue();
      static_cast<void>(std::fputs(lines.c_str(), stderr));
      handle_ending_signals(SIG_DFL);
      static_cast<void>(std::raise(number));
    }
  }

  /// Its streams then end.
  bool end_without_pages() {
    return is_ending_ = pages_ == 0 && Clock::now() > closed_at_.load() + time_to_reload &&
                        !page_.store().look()->is_asking_pin();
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
    HttpResponse response = applications_.answer(request, access_.allows(origin));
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
    return stream_of(page_.store(), is_ending_, "application/x-ndjson", "\n",
                     [page](const State& now) { return one_line(state_view(now)); });
  }

  const Access& access_;
  Page page_;
  RouteTable routes_ = page_.routes();
  std::atomic<int> pages_ = 0;
  std::atomic<Clock::time_point> closed_at_ = Clock::now() + time_to_open_browser;
  std::atomic<bool> is_ending_ = false;
  ApplicationRoutes applications_;
};

}  // namespace

void serve(const LoopbackListener& listener, const Access& access, CardMonitor& monitor,
           const Errand& errand, Lifetime lifetime) {
  Router router(access, monitor, errand);
  handle_ending_signals([](int number) { ending_signal() = number; });
  const Finally release([] { handle_ending_signals(SIG_DFL); });
  serve_http(
      listener,
      {headers_for_all(), [&](const HttpRequest& request) { return router.room_for_body(request); },
       [&](HttpRequest& request) { return router.answer(request); },
       [](int status, const Message& why) { return refusal(status, "refused", for_page(why)); },
       [&] {
         router.end_if_signalled();
         return lifetime == Lifetime::until_last_page_closes && router.end_without_pages();
       }});
}

}  // namespace belpic::viewer
