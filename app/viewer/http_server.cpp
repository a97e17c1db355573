#include "viewer/http_server.hpp"

#include <mutex>

#include <fcntl.h>
#include <microhttpd.h>
#include <netinet/in.h>

#include "base/scope.hpp"
#include "base/text.hpp"
#include "viewer/access.hpp"

// libmicrohttpd speaks the protocol. We accept the connections, to ask whose they are.
namespace belpic::viewer {
namespace {

constexpr unsigned max_connections = 32;
constexpr std::size_t max_head_size = 16384;
constexpr std::size_t memory_per_connection = std::size_t{256} << 10U;
constexpr std::chrono::seconds time_for_head{5};
constexpr unsigned idle_seconds = 30;

struct Exchange {
  HttpRequest request;
  std::uint64_t room = 0;
  std::optional<HttpResponse> refusal;
};

struct Stream {
  std::function<std::string()> next;
  std::string unsent;
};

template <class Map>
Map values_of(MHD_Connection* connection, MHD_ValueKind kind) {
  Map values;
  MHD_get_connection_values(
      connection, kind,
      [](void* map, MHD_ValueKind of, const char* key, const char* value) {
        static_cast<Map*>(map)->emplace(of == MHD_HEADER_KIND ? ascii_upper(key) : key,
                                        value != nullptr ? value : "");
        return MHD_YES;
      },
      &values);
  return values;
}

ssize_t continue_stream(void* state, std::uint64_t /*position*/, char* buffer,
                        std::size_t room) try {
  Stream& stream = *static_cast<Stream*>(state);
  stream.unsent = stream.unsent.empty() ? stream.next() : std::move(stream.unsent);
  const std::size_t size = stream.unsent.copy(buffer, room);
  stream.unsent.erase(0, size);
  return size == 0 ? MHD_CONTENT_READER_END_OF_STREAM : static_cast<ssize_t>(size);
} catch (const std::exception&) {
  return MHD_CONTENT_READER_END_WITH_ERROR;
}

MHD_Response* to_library(HttpResponse& response) {
  if (response.stream) {
    return MHD_create_response_from_callback(
        MHD_SIZE_UNKNOWN, max_head_size, continue_stream,
        std::make_unique<Stream>(Stream{std::move(response.stream)}).release(),
        [](void* state) { std::default_delete<Stream>()(static_cast<Stream*>(state)); });
  }
  if (response.file) {
    return MHD_create_response_from_fd64(size_of(*response.file),
                                         open_file(path_of(*response.file), O_RDONLY).release());
  }
  return MHD_create_response_from_buffer(response.text.size(), response.text.data(),
                                         MHD_RESPMEM_MUST_COPY);
}

class Server : Pinned {
 public:
  explicit Server(const HttpService& service)
      : service_(service),
        daemon_(MHD_start_daemon(
            unsigned{MHD_USE_THREAD_PER_CONNECTION} | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC |
                MHD_USE_NO_LISTEN_SOCKET,
            0, nullptr, nullptr, on_request, this, MHD_OPTION_CONNECTION_LIMIT, max_connections,
            MHD_OPTION_CONNECTION_MEMORY_LIMIT, memory_per_connection, MHD_OPTION_NOTIFY_CONNECTION,
            on_connection, this, MHD_OPTION_NOTIFY_COMPLETED, on_completed, this, MHD_OPTION_END)) {
    if (!daemon_) {
      throw_system_error("the viewer cannot start: {}");
    }
  }

  void accept_from(const Descriptor& listener) {
    sockaddr_in peer{};
    socklen_t size = sizeof peer;
    auto* const address = reinterpret_cast<sockaddr*>(&peer);
    if (Descriptor connection(accept4(listener.get(), address, &size, SOCK_CLOEXEC));
        connection && is_own_user(connection)) {
      MHD_add_connection(daemon_.get(), connection.release(), address, size);
    }
  }

  /// The library's own limit starts afresh with each byte.
  void drop_dawdlers() {
    const std::scoped_lock lock(mutex_);
    for (const auto& [connection, deadline] : without_head_) {
      if (std::chrono::steady_clock::now() > deadline) {
        shutdown(MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd,
                 SHUT_RDWR);
      }
    }
  }

 private:
  static void on_connection(void* self, MHD_Connection* connection, void** /*state*/,
                            MHD_ConnectionNotificationCode event) {
    static_cast<Server*>(self)->await_head(connection, event == MHD_CONNECTION_NOTIFY_STARTED);
  }

  static void on_completed(void* /*self*/, MHD_Connection* /*connection*/, void** state,
                           MHD_RequestTerminationCode /*how*/) {
    std::default_delete<Exchange>()(static_cast<Exchange*>(std::exchange(*state, nullptr)));
  }

  // It comes once for the head, once for each part of the body, and once at the end.
  static MHD_Result on_request(void* self, MHD_Connection* connection, const char* path,
                               const char* method, const char* /*version*/, const char* part,
                               std::size_t* size, void** state) try {
    Server& server = *static_cast<Server*>(self);
    const bool is_head = *state == nullptr;
    if (is_head) {
      *state = server.begin(connection, method, path).release();
    }
    Exchange& exchange = *static_cast<Exchange*>(*state);
    if (*size != 0) {
      server.take(exchange, {part, std::exchange(*size, 0)});
      return MHD_YES;
    }
    return is_head && exchange.request.body ? MHD_YES : server.respond(connection, exchange);
  } catch (const std::exception&) {
    return MHD_NO;
  }

  void await_head(MHD_Connection* connection, bool is_awaited) {
    const std::scoped_lock lock(mutex_);
    without_head_.erase(connection);
    if (is_awaited) {
      without_head_.emplace(connection, std::chrono::steady_clock::now() + time_for_head);
    }
  }

  std::unique_ptr<Exchange> begin(MHD_Connection* connection, const char* method,
                                  const char* path) {
    await_head(connection, false);
    MHD_set_connection_option(connection, MHD_CONNECTION_OPTION_TIMEOUT, idle_seconds);
    auto exchange = std::make_unique<Exchange>(Exchange{
        {method, path, values_of<decltype(HttpRequest::headers)>(connection, MHD_HEADER_KIND),
         values_of<decltype(HttpRequest::query)>(connection, MHD_GET_ARGUMENT_KIND)}});
    exchange->room = service_.room_for_body(exchange->request);
    if (MHD_get_connection_info(connection, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)->header_size >
        max_head_size) {
      exchange->refusal =
          service_.refuse(431, sentence("the request is larger than the limit of 16 KiB"));
    } else if (exchange->room != 0 &&
               std::strtoull(exchange->request.header("Content-Length").c_str(), nullptr, 10) >
                   exchange->room) {
      exchange->refusal = too_large(exchange->room);
    } else if (exchange->room != 0) {
      exchange->request.body = nameless_file();
    }
    return exchange;
  }

  [[nodiscard]] HttpResponse too_large(std::uint64_t limit) const {
    return service_.refuse(413, sentence("the file is larger than the limit of {} MiB",
                                         {std::to_string(limit >> 20U)}));
  }

  // After a refusal the rest is dropped, since nothing can be answered before its end.
  void take(Exchange& exchange, std::string_view part) const try {
    if (!exchange.refusal && size_of(exchange.request.body) + part.size() > exchange.room) {
      exchange.refusal = too_large(exchange.room);
    }
    if (!exchange.refusal) {
      write_all(exchange.request.body.get(), part, phrase("the file"));
    }
  } catch (const Error& error) {
    exchange.refusal = service_.refuse(507, message_of(error));
  }

  MHD_Result respond(MHD_Connection* connection, Exchange& exchange) const {
    // A person may take minutes over a PIN.
    MHD_set_connection_option(connection, MHD_CONNECTION_OPTION_TIMEOUT, 0U);
    HttpResponse response;
    try {
      response = exchange.refusal ? *exchange.refusal : service_.answer(exchange.request);
    } catch (const std::exception& error) {
      response = service_.refuse(422, message_of(error));
    }
    MHD_set_connection_option(connection, MHD_CONNECTION_OPTION_TIMEOUT, idle_seconds);
    response.headers.insert(service_.headers_for_all.begin(), service_.headers_for_all.end());
    response.headers.insert({{"Content-Type", response.type}, {"Connection", "close"}});
    const Owned<MHD_Response, MHD_destroy_response> made(to_library(response));
    for (const auto& [name, value] : response.headers) {
      if (!value.empty()) {
        MHD_add_response_header(made.get(), name.c_str(), value.c_str());
      }
    }
    return MHD_queue_response(connection, static_cast<unsigned>(response.status), made.get());
  }

  const HttpService& service_;
  std::mutex mutex_;
  std::map<MHD_Connection*, std::chrono::steady_clock::time_point> without_head_;
  Owned<MHD_Daemon, MHD_stop_daemon> daemon_;
};

}  // namespace

std::string HttpRequest::header(const std::string& name) const {
  return headers.count(ascii_upper(name)) == 1 ? headers.find(ascii_upper(name))->second : "";
}

std::optional<std::string> HttpRequest::parameter(const std::string& name) const {
  const auto found = query.find(name);
  return found == query.end() ? std::nullopt : std::optional(found->second);
}

void serve_http(const LoopbackListener& listener, const HttpService& service) {
  Server server(service);
  while (!service.is_done()) {
    if (has_input(listener.socket.get(), std::chrono::milliseconds(250))) {
      server.accept_from(listener.socket);
    }
    server.drop_dawdlers();
  }
}

}  // namespace belpic::viewer
