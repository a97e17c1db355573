#include "viewer/routes.hpp"

#include <atomic>

#include "embedded/card_css.hpp"
#include "embedded/viewer_css.hpp"
#include "embedded/viewer_icon.hpp"
#include "embedded/viewer_js.hpp"
#include "viewer/http_server.hpp"
#include "viewer/wording.hpp"

namespace belpic::viewer {
namespace {

using Clock = std::chrono::steady_clock;
using httplib::Request;
using httplib::Response;

/// A stream notices that its page has closed only by writing to it.
constexpr std::chrono::seconds heartbeat{1};
constexpr std::chrono::seconds time_to_reload{3};
constexpr std::chrono::seconds time_to_open_browser{120};
constexpr std::chrono::seconds time_to_read_card{30};

httplib::Headers headers_for_all() {
  return {{"Cache-Control", "no-store"},
          {"Content-Security-Policy",
           "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
           "connect-src 'self'; "
           "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
          {"X-Frame-Options", "DENY"},
          {"X-Content-Type-Options", "nosniff"},
          {"Referrer-Policy", "no-referrer"},
          {"Cross-Origin-Opener-Policy", "same-origin"},
          {"Cross-Origin-Resource-Policy", "same-origin"},
          {"Vary", "Origin"}};
}

void give(Response& response, const Answer& answer) {
  response.status = answer.status;
  response.set_content(answer.json, "application/json");
}

std::string event(const char* name) {
  return std::string("event: ") + name + "\ndata: {}\n\n";
}

/// A swap between two looks is a removal and an insertion.
std::string comings_and_goings(const Sight* before, const Sight& now) {
  const std::uint64_t known = before != nullptr ? before->visit : 0;
  if (known == now.visit) {
    return "";
  }
  return (known != 0 ? event("removed") : "") + (now.visit != 0 ? event("inserted") : "");
}

class Routes {
 public:
  Routes(const Access& access, CardMonitor& desk) : access_(access), desk_(desk) {}

  void handle(const Request& request, Response& response) {
    response.status = 200;
    if (request.get_header_value_count("Host") != 1 ||
        !access_.is_our_host(request.get_header_value("Host"))) {
      return give(response, refusal(403, "forbidden", "use the address that belpic view printed"));
    }
    const bool has_secret = access_.has_secret(request.get_header_value("Authorization"));
    if (request.path.starts_with("/v1/")) {
      return handle_application(request, response, has_secret);
    }
    const std::string route = request.method + ' ' + request.path;
    if (const auto file = files_.find(route); file != files_.end()) {
      response.set_content(file->second.second, file->second.first);
    } else if (!has_secret) {
      give(response, refusal(403, "forbidden", "use the address that belpic view printed"));
    } else if (route == "GET /page/states") {
      // It is counted for as long as its stream lives.
      const std::shared_ptr<void> page(nullptr, [this](void*) {
        closed_at_ = Clock::now();
        --pages_;
      });
      ++pages_;
      stream(response, "application/x-ndjson", "\n",
             [page](const Sight*, const Sight& now) { return page_state(now) + '\n'; });
    } else if (route == "POST /page/online") {
      desk_.check_online();
      response.status = 204;
    } else {
      give(response, refusal(404, "not_found", "there is no such route"));
    }
  }

  [[nodiscard]] bool has_lost_its_pages() const {
    return pages_ == 0 && Clock::now() > closed_at_.load() + time_to_reload;
  }
  void end_streams() { is_ending_ = true; }

 private:
  void handle_application(const Request& request, Response& response, bool has_secret) {
    const std::string origin = request.get_header_value("Origin");
    if (access_.allows(origin)) {
      response.set_header("Access-Control-Allow-Origin", origin);
    } else if (!has_secret) {
      return give(response, refusal(403, "forbidden", "this origin was not named by --allow"));
    }
    if (request.method == "OPTIONS") {
      response.status = 204;
      response.set_header("Access-Control-Allow-Methods", "GET");
      response.set_header("Access-Control-Allow-Headers",
                          "Accept, Cache-Control, Content-Type, Last-Event-ID");
      response.set_header("Access-Control-Allow-Private-Network", "true");
    } else if (request.method != "GET") {
      response.set_header("Allow", "GET, OPTIONS");
      give(response, refusal(405, "not_allowed", "only GET is answered"));
    } else if (request.path == "/v1/card") {
      give(response, card_answer(*settled_sight()));
    } else if (request.path == "/v1/events") {
      stream(response, "text/event-stream", ":\n\n", comings_and_goings);
    } else {
      give(response, refusal(404, "not_found", "there is no such route"));
    }
  }

  CardMonitor::SightPointer settled_sight() {
    const auto deadline = Clock::now() + time_to_read_card;
    CardMonitor::SightPointer sight = desk_.look();
    while (sight->stage != Sight::Stage::card && !sight->problem && Clock::now() < deadline) {
      sight = desk_.look(sight, heartbeat);
    }
    return sight;
  }

  /// `describe` gets each new sight, with the one before it or null.
  void stream(Response& response, const char* type, std::string filler,
              std::function<std::string(const Sight*, const Sight&)> describe) {
    response.set_content_provider(
        type, [this, filler = std::move(filler), describe = std::move(describe),
               known = CardMonitor::SightPointer()](std::size_t, httplib::DataSink& sink) mutable {
          const CardMonitor::SightPointer now = desk_.look(known, heartbeat);
          const std::string text = (now == known ? "" : describe(known.get(), *now)) + filler;
          known = now;
          return !is_ending_ && sink.write(text.data(), text.size());
        });
  }

  const Access& access_;
  CardMonitor& desk_;
  const std::map<std::string, std::pair<const char*, std::string>> files_{
      {"GET /", {"text/html; charset=utf-8", page_html()}},
      {"GET /viewer.css",
       {"text/css", std::string(embedded::card_css).append(embedded::viewer_css)}},
      {"GET /viewer.js", {"text/javascript", std::string(embedded::viewer_js)}},
      {"GET /belpic.svg", {"image/svg+xml", std::string(embedded::viewer_icon)}}};
  std::atomic<int> pages_ = 0;
  std::atomic<Clock::time_point> closed_at_ = Clock::now() + time_to_open_browser;
  std::atomic<bool> is_ending_ = false;
};

}  // namespace

void serve(const LoopbackListener& listener, const Access& access, CardMonitor& desk,
           Lifetime lifetime) {
  Routes routes(access, desk);
  serve_http(
      listener, headers_for_all(),
      [&routes](const Request& request, Response& response) { routes.handle(request, response); },
      [&] {
        const bool is_done =
            lifetime == Lifetime::until_last_page_closes && routes.has_lost_its_pages();
        if (is_done) {
          routes.end_streams();
        }
        return is_done;
      });
}

}  // namespace belpic::viewer
