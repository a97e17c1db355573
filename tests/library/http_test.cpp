#include "online/http.hpp"

#include <deque>

#include "base/text.hpp"
#include "fixture.hpp"
#include "simulator/loopback_server.hpp"

namespace belpic::test {
namespace {

class Http : public ::testing::Test {
 protected:
  Http() {
    for (const char* const name : {"http_proxy", "HTTP_PROXY", "https_proxy", "all_proxy",
                                   "ALL_PROXY", "no_proxy", "NO_PROXY"}) {
      unsetenv(name);
    }
  }

  /// The answer, or why there is none.
  static std::string outcome_of(const online::Request& request) try {
    return std::string(text_of(online::send(request)));
  } catch (const Error& error) {
    return error.what();
  }

  [[nodiscard]] std::string with_login(const std::string& login) const {
    return replace_all(server.address(), "//", "//" + login + '@');
  }

  static std::string redirect_to(const std::string& address) {
    return "HTTP/1.0 302 Found\r\nLocation: " + address + "\r\n\r\n";
  }

  std::vector<std::string> heads;
  std::deque<std::string> answers;  ///< After these it sends the request's body back.
  simulator::LoopbackServer server{[this](std::string_view head, ByteView body) {
    heads.emplace_back(head);
    if (answers.empty()) {
      return simulator::http_ok("text/plain", text_of(body));
    }
    std::string answer = std::move(answers.front());
    answers.pop_front();
    return answer;
  }};
};

TEST_F(Http, TellsALoginFromAnAtSignInAQuery) {
  for (const auto& [text, expected] : std::map<std::string, std::string>{
           {"http://tsa.example?account=me@example.org", "tsa.example "},
           {"https://tsa.example:8443/a?b=me@example.org#c@d", "tsa.example:8443 "},
           {"http://me@example.org:p%2Fw@tsa.example/", "tsa.example me@example.org:p/w"},
           {"http://me:w?h#y@[::1]:80/?to=a@b", "[::1]:80 me:w?h#y"},
           {"ldap://tsa.example/", "none"},
           {"http://", "none"},
           {"http://a:99999/", "none"},
           {"http://a/\r\nX: y", "none"}}) {
    const auto address = online::Address::parse(text);
    EXPECT_EQ(address ? address->host + ' ' + address->login : "none", expected) << text;
  }
  EXPECT_EQ(outcome_of({server.address() + "?account=me@example.org", "text/plain", {'a'}}), "a");
  EXPECT_THAT(heads.at(0), HasSubstr("POST /?account=me@example.org "));
}

TEST_F(Http, FollowsAFewRedirectsOnTheWebButNoneWithALogin) {
  answers = {redirect_to("/b"), redirect_to("/c")};
  EXPECT_EQ(outcome_of({server.address(), "text/plain", {'a'}}).size(), 1);
  EXPECT_THAT(heads.at(2), HasSubstr("POST /c "));
  answers = {redirect_to("file:///etc/hostname")};
  EXPECT_THAT(outcome_of({server.address()}), HasSubstr("no usable answer"));
  answers.assign(7, redirect_to("/again"));
  EXPECT_THAT(outcome_of({server.address()}), HasSubstr("redirects"));

  heads.clear();
  answers = {redirect_to("/b")};
  EXPECT_THAT(outcome_of({with_login("me:secret")}), HasSubstr("a login is not sent on"));
  EXPECT_THAT(heads, ElementsAre(HasSubstr("Authorization: Basic bWU6c2VjcmV0")));
}

TEST_F(Http, NamesWhyAServerRefused) {
  for (const auto& [status, words] :
       std::map<std::string, std::string>{{"401", "wants a login"},
                                          {"404", "nothing at that address"},
                                          {"407", "the proxy wants a login"},
                                          {"429", "too many requests"},
                                          {"503", "out of order"}}) {
    answers = {"HTTP/1.0 " + status + " No\r\n\r\n"};
    EXPECT_THAT(outcome_of({server.address()}), HasSubstr(words));
  }
  answers = {"HTTP/1.0 200 OK\r\n\r\n" + std::string(2049, 'x')};  // It does not announce its size.
  EXPECT_THAT(outcome_of({.address = server.address(), .max_size = 2048}),
              HasSubstr("limit of 2 KiB"));
}

// The proxy is on loopback, and so is every name under localhost.
TEST_F(Http, LogsInToAProxyAndLeavesItOutForASuffix) {
  const std::string direct = replace_all(server.address(), "127.0.0.1", "tsa.office.localhost");
  for (const char* const variable : {"HTTP_PROXY", "http_proxy"}) {
    setenv(variable, with_login("me:secret").c_str(), 1);
    outcome_of({direct});
    EXPECT_THAT(heads.back(), HasSubstr("Proxy-Authorization: Basic bWU6c2VjcmV0")) << variable;
  }
  setenv("no_proxy", "example.org,.office.localhost", 1);
  outcome_of({direct});
  EXPECT_THAT(heads.back(), ::testing::AllOf(HasSubstr("GET / "), Not(HasSubstr("Proxy"))));
}

}  // namespace
}  // namespace belpic::test
