#include "online/http.hpp"

#include <array>
#include <csignal>
#include <future>
#include <optional>
#include <thread>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "base/message.hpp"
#include "base/scope.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/encoding.hpp"
#include "crypto/openssl.hpp"

namespace belpic::online {
namespace {

std::optional<Endpoint> parse_address(std::string text) {
  std::string login;
  const std::size_t start = text.find("://") + 3;
  if (const std::size_t end = text.rfind('@', text.find('/', start));
      end != std::string::npos && end >= start) {
    login = percent_decoded(text.substr(start, end - start));
    text.erase(start, end + 1 - start);
  }
  const crypto::ErrorMark mark;
  int secure = 0;
  std::array<char*, 3> parts{};
  const Finally release([&parts] {
    for (char* const part : parts) {
      OPENSSL_free(part);
    }
  });
  if (!(text.starts_with("http://") || text.starts_with("https://")) || printable(text) != text ||
      OSSL_HTTP_parse_url(text.c_str(), &secure, nullptr, parts.data(), &parts[1], nullptr,
                          &parts[2], nullptr, nullptr) != 1) {
    return std::nullopt;
  }
  return Endpoint{secure != 0, parts[0], parts[1], parts[2], login};
}

void free_headers(STACK_OF(CONF_VALUE) * headers) {
  sk_CONF_VALUE_pop_free(headers, X509V3_conf_free);
}

Owned<STACK_OF(CONF_VALUE), free_headers> headers_for(const Endpoint& address) {
  STACK_OF(CONF_VALUE)* headers = nullptr;
  if (!address.login.empty()) {
    const std::string pair =
        address.login + (address.login.find(':') == std::string::npos ? ":" : "");
    X509V3_add_value("Authorization", ("Basic " + crypto::to_base64(view_of(pair))).c_str(),
                     &headers);
  }
  return Owned<STACK_OF(CONF_VALUE), free_headers>(headers);
}

Bytes transfer(const Post& post, Endpoint address) {
  // This thread is ours, and a server that hangs up must not end the program.
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);
  const Owned<BIO, BIO_free> body(
      BIO_new_mem_buf(post.body.data(), static_cast<int>(post.body.size())));
  const Owned<BIO, BIO_free_all> answer(
      OSSL_HTTP_transfer(nullptr, address.host.c_str(), address.port.c_str(), address.path.c_str(),
                         address.is_secure ? 1 : 0, nullptr, nullptr, nullptr, nullptr,
                         address.is_secure ? post.secure : nullptr, &address, 0,
                         headers_for(address).get(), post.content_type.c_str(), body.get(), nullptr,
                         1, max_answer_size, static_cast<int>(patience.count()) + 1, 0));
  if (!answer) {
    const char* const reason = ERR_reason_error_string(ERR_peek_error());
    throw Failure(ErrorCode::system,
                  sentence("{} gave no usable answer ({})",
                           {address.host, reason != nullptr ? reason : "no connection"}));
  }
  Bytes bytes(BIO_ctrl_pending(answer.get()));
  BIO_read(answer.get(), bytes.data(), static_cast<int>(bytes.size()));
  return bytes;
}

}  // namespace

// OpenSSL's own time limit does not cover the name lookup, so a thread does the waiting.
Bytes send(Post post) {
  const auto address = parse_address(post.address);
  if (!address || (address->is_secure && post.secure == nullptr)) {
    throw Failure(ErrorCode::system, sentence("{} is not an address that can be asked",
                                              {without_password(post.address)}));
  }
  const auto deadline = post.deadline;
  std::packaged_task<Bytes()> task(
      [post = std::move(post), address] { return transfer(post, *address); });
  std::future<Bytes> answer = task.get_future();
  std::thread worker(std::move(task));
  if (answer.wait_until(deadline) != std::future_status::ready) {
    worker.detach();
    throw Failure(ErrorCode::system,
                  sentence("{} did not answer within 10 seconds", {address->host}));
  }
  worker.join();
  return answer.get();
}

}  // namespace belpic::online
