#include "online/http.hpp"

#include <future>

#include "base/bytes.hpp"
#include "base/message.hpp"
#include "base/scope.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "online/curl_library.hpp"

namespace belpic::online {
namespace {

constexpr long max_redirects = 5;

Message refusal_by(const std::string& host, long status, bool has_login) {
  switch (status) {
    case 401:
      return has_login ? sentence("{} refused the login", {host})
                       : sentence("{} wants a login", {host});
    case 403: return sentence("{} refused the request", {host});
    case 404:
    case 410: return sentence("{} has nothing at that address", {host});
    case 407: return sentence("the proxy wants a login, or refused the one that it got");
    case 429: return sentence("{} is getting too many requests; try again later", {host});
    default: break;
  }
  if (status / 100 == 3 && has_login) {
    return sentence("{} points to another address, and a login is not sent on", {host});
  }
  return with_detail(status >= 500 ? sentence("{} is out of order; try again later", {host})
                                   : sentence("{} gave no usable answer", {host}),
                     "HTTP " + std::to_string(status));
}

class Transfer : Pinned {
 public:
  Transfer(const Request& request, const Address& address) : request_(request), address_(address) {
    if (!handle_) {
      throw std::bad_alloc();
    }
    set(CURLOPT_URL, address.location.c_str());
    set(CURLOPT_USERAGENT, "belpic/" BELPIC_VERSION);
    set(CURLOPT_WRITEFUNCTION, take_part);
    set(CURLOPT_WRITEDATA, this);
    set_limits();
    set_environment();
    if (!address.login.empty()) {
      const std::size_t colon = std::min(address.login.find(':'), address.login.size());
      set(CURLOPT_USERNAME, address.login.substr(0, colon).c_str());
      set(CURLOPT_PASSWORD,
          address.login.substr(std::min(colon + 1, address.login.size())).c_str());
    }
    if (!request.content_type.empty()) {
      headers_.reset(
          curl().slist_append(nullptr, ("Content-Type: " + request.content_type).c_str()));
      set(CURLOPT_HTTPHEADER, headers_.get());
      set(CURLOPT_POSTFIELDS, request.body.data());
      set(CURLOPT_POSTFIELDSIZE, static_cast<long>(request.body.size()));
      set(CURLOPT_POSTREDIR, static_cast<long>(CURL_REDIR_POST_301 | CURL_REDIR_POST_302));
    }
  }

  Bytes run() && {
    const CURLcode code = curl().perform(handle_.get());
    const long status =
        number(CURLINFO_HTTP_CONNECTCODE) == 407 ? 407 : number(CURLINFO_RESPONSE_CODE);
    if (status == 429) {
      throw TooManyRequests(refusal_by(address_.host, status, false));
    }
    if (status >= 400 || (code == CURLE_OK && status != 200)) {
      throw Failure(ErrorCode::system, refusal_by(address_.host, status, !address_.login.empty()));
    }
    if (code != CURLE_OK) {
      throw Failure(ErrorCode::system, trouble(code));
    }
    return std::move(answer_);
  }

 private:
  template <class Value>
  void set(CURLoption option, Value value) {
    curl().setopt(handle_.get(), option, value);
  }

  long number(CURLINFO what) {
    long value = 0;
    curl().getinfo(handle_.get(), what, &value);
    return value;
  }

  void set_limits() {
    if (curl().setopt(handle_.get(), CURLOPT_PROTOCOLS_STR, "http,https") != CURLE_OK) {
      throw Failure(ErrorCode::system,
                    sentence("the library {} is missing", {std::string("libcurl 7.85")}));
    }
    set(CURLOPT_FOLLOWLOCATION, address_.login.empty() ? 1L : 0L);
    set(CURLOPT_MAXREDIRS, max_redirects);
    set(CURLOPT_MAXFILESIZE_LARGE, static_cast<curl_off_t>(request_.max_size));
    set(CURLOPT_TIMEOUT, static_cast<long>(request_.patience.count()));
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_QUICK_EXIT, 1L);  // Or it would wait for a name lookup that hangs.
    set(CURLOPT_NOPROGRESS, request_.is_cancelled ? 0L : 1L);
    set(CURLOPT_XFERINFOFUNCTION, look_up);
    set(CURLOPT_XFERINFODATA, this);
  }

  /// Variables that people set for other programs, and that libcurl leaves to its caller.
  void set_environment() {
    for (const auto& [option, name] :
         {std::pair(CURLOPT_CAINFO, "SSL_CERT_FILE"), {CURLOPT_CAPATH, "SSL_CERT_DIR"}}) {
      if (const auto value = settings::variable(name)) {
        set(option, value->c_str());
      }
    }
    if (const auto proxy = settings::variable("HTTP_PROXY");
        proxy && !settings::variable("http_proxy") &&
        ascii_upper(address_.location).starts_with("HTTP:")) {
      set(CURLOPT_PROXY, proxy->c_str());
    }
  }

  [[nodiscard]] Message trouble(CURLcode code) const {
    const std::string& host = address_.host;
    const std::string detail = curl().strerror(code);
    switch (code) {
      case CURLE_OPERATION_TIMEDOUT:
        return sentence("{} did not answer within {} seconds",
                        {host, std::to_string(request_.patience.count())});
      case CURLE_ABORTED_BY_CALLBACK: return sentence("it was interrupted");
      case CURLE_FILESIZE_EXCEEDED:
      case CURLE_WRITE_ERROR:
        return sentence("the answer of {} is larger than the limit of {} KiB",
                        {host, std::to_string(request_.max_size >> 10U)});
      case CURLE_COULDNT_RESOLVE_PROXY:
      case CURLE_COULDNT_RESOLVE_HOST:
      case CURLE_COULDNT_CONNECT:
        return with_detail(sentence("{} cannot be reached", {host}), detail);
      case CURLE_SSL_CONNECT_ERROR:
      case CURLE_PEER_FAILED_VERIFICATION:
        return with_detail(sentence("the connection to {} could not be secured", {host}), detail);
      default: return with_detail(sentence("{} gave no usable answer", {host}), detail);
    }
  }

  static std::size_t take_part(char* part, std::size_t /*one*/, std::size_t size,
                               void* self) noexcept try {
    Transfer& transfer = *static_cast<Transfer*>(self);
    if (size > transfer.request_.max_size - transfer.answer_.size()) {
      return 0;
    }
    append(transfer.answer_, view_of({part, size}));
    return size;
  } catch (const std::bad_alloc&) {
    return 0;
  }

  static int look_up(void* self, curl_off_t /*to_get*/, curl_off_t /*got*/, curl_off_t /*to_send*/,
                     curl_off_t /*sent*/) {
    return static_cast<Transfer*>(self)->request_.is_cancelled() ? 1 : 0;
  }

  const Request& request_;
  const Address& address_;
  std::unique_ptr<curl_slist, void (*)(curl_slist*)> headers_{nullptr, curl().slist_free_all};
  std::unique_ptr<CURL, void (*)(CURL*)> handle_{curl().easy_init(), curl().easy_cleanup};
  Bytes answer_;
};

}  // namespace

Bytes send(const Request& request) {
  const auto address = Address::parse(request.address);
  if (!address) {
    throw Failure(ErrorCode::system, sentence("{} is not an address that can be asked",
                                              {without_password(request.address)}));
  }
  // On a thread of its own, since libcurl empties OpenSSL's error queue, which may be a host's.
  return std::async(std::launch::async, [&] { return Transfer(request, *address).run(); }).get();
}

}  // namespace belpic::online
