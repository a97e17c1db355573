#include <openssl/pem.h>

#include "base/text.hpp"
#include "fixture.hpp"
#include "online/ocsp.hpp"
#include "simulator/loopback_server.hpp"
#include "simulator/responder.hpp"

namespace belpic::test {
namespace {

using simulator::Responder;
using simulator::Standing;
using namespace std::chrono_literals;

class Revocation : public LibraryTest {
 protected:
  Revocation() {
    for (const char* const name : {"http_proxy", "HTTP_PROXY", "no_proxy", "NO_PROXY"}) {
      unsetenv(name);
    }
  }

  Check check(const std::optional<simulator::CardContents>& other = {}) {
    return open(other.value_or(contents)).check_revocation(test_root());
  }

  void expect_skipped(const char* reason) {
    const Check result = check();
    EXPECT_EQ(result.status, CheckStatus::skipped) << reason;
    EXPECT_THAT(result.reason, HasSubstr(reason));
  }

  const simulator::Issuer& issuer = issuer_for(Applet::v1_8);
  Responder on_holder{issuer.authority_for(HolderKind::adult)};
  Responder on_authority{issuer.root()};
  std::function<std::string(ByteView)> misbehaviour;
  std::vector<std::string> asked;
  simulator::LoopbackServer server{[this](std::string_view head, ByteView body) {
    asked.emplace_back(split(head, " ").at(1));
    const Responder& responder = asked.back().ends_with("/holder") ? on_holder : on_authority;
    return misbehaviour
               ? misbehaviour(body)
               : simulator::http_ok("application/ocsp-response", text_of(responder.answer(body)));
  }};
  simulator::CardContents contents = issue({.responder = server.address()});
};

TEST_F(Revocation, AsksAboutTheHolderAndTheAuthorityAndOnlyWhenTold) {
  EXPECT_TRUE(is_verified(open(contents).verify(test_root())));
  EXPECT_THAT(asked, IsEmpty());
  on_authority.echoes_nonce = false;
  EXPECT_EQ(check().status, CheckStatus::ok);
  EXPECT_THAT(asked, ElementsAre("/holder", "/authority"));
  on_authority.standing = Standing::revoked;
  EXPECT_EQ(check().status, CheckStatus::failed);
  for (const Standing standing : {Standing::revoked, Standing::suspended}) {
    on_holder.standing = standing;
    const Check result = check();
    EXPECT_EQ(result.status, CheckStatus::failed);
    EXPECT_THAT(result.reason,
                ::testing::ContainsRegex(standing == Standing::revoked ? "revoked on 2[0-9]{3}-"
                                                                       : "suspended since 2"));
  }
}

TEST_F(Revocation, NoOneButTheIssuersResponderIsBelieved) {
  on_holder.party.key = contents.active_keys.at(0x82);
  on_holder.certificate = certificate_on(*make_card(contents), "DF005038");
  expect_skipped("not signed on behalf");
  on_holder = on_authority;
  expect_skipped("not signed on behalf");
  const simulator::Party authority = issuer.authority_for(HolderKind::adult);
  on_holder = Responder({authority.name, simulator::Key::ec(384)});
  expect_skipped("not signed on behalf");
  on_holder.certificate = make_certificate(
      on_holder.party, authority, simulator::Purpose::ocsp_signing, 0, {.is_expired = true});
  expect_skipped("not signed on behalf");
}

TEST_F(Revocation, AnOldAnswerOrOneToAnotherQuestionNeverPasses) {
  on_holder.echoes_nonce = false;
  for (const auto& [age, life] : {std::pair(1h, 0h), std::pair(-1h, 2h), std::pair(48h, 1000h)}) {
    on_holder.age = age;
    on_holder.life = life;
    expect_skipped("out of date");
  }
  on_holder.age = 0s;
  const auto parsed = [this](const char* path) { return crypto::decode(contents.files.at(path)); };
  for (const char* const path : {"DF005039", "DF005038"}) {
    const Bytes answer = on_holder.answer(
        online::OcspQuestion(*parsed(path), crypto::Issuer::of(*parsed("DF00503A")), Bytes(16, 1))
            .request());
    misbehaviour = [answer](ByteView) {
      return simulator::http_ok("application/ocsp-response", text_of(answer));
    };
    expect_skipped("another question");
    on_holder.echoes_nonce = true;
  }
  misbehaviour = {};
  on_holder.standing = Standing::unknown;
  expect_skipped("does not know");
}

TEST_F(Revocation, ARevocationNeverGoesStaleAndASuspensionDoes) {
  on_holder.echoes_nonce = false;
  for (const std::chrono::seconds age : {25h + 0s, 7min + 0s, -7min + 0s}) {
    on_holder.age = age;
    on_holder.standing = Standing::revoked;
    EXPECT_EQ(check().status, CheckStatus::failed);
    on_holder.standing = Standing::suspended;
    expect_skipped("out of date");
  }
  on_holder.echoes_nonce = true;
  EXPECT_EQ(check().status, CheckStatus::failed);
}

TEST_F(Revocation, TakesNoLargeOrDamagedAnswer) {
  const auto answering = [this](const std::string& answer) {
    misbehaviour = [answer](ByteView) { return answer; };
  };
  answering(simulator::http_ok("application/ocsp-response",
                               std::string("\x30\x83\x01\x11\x11") + std::string(0x11111, 'x')));
  expect_skipped("larger than the limit of 64 KiB");
  answering(simulator::http_ok("application/ocsp-response", "\x30\x03\x0A\x01\x03"));
  expect_skipped("refused the question");
  answering("");
  expect_skipped("no usable answer");
}

TEST_F(Revocation, GivesUpOnASilentResponder) {
  const LoopbackListener silent = listen_on_loopback(0);
  open(issue({.responder = "http://127.0.0.1:" + std::to_string(silent.port)}));
  write_file(folder.path() / "root.pem", test_root().front().pem());
  const auto [code, output] =
      belpic("read --online --strict --trust " + (folder.path() / "root.pem").string());
  EXPECT_EQ(code, 1);
  EXPECT_THAT(output, HasSubstr("did not answer within 10 seconds"));
}

TEST_F(Revocation, GoesThroughTheProxy) {
  const LoopbackListener unused = listen_on_loopback(0);
  const std::string responder = "http://127.0.0.1:" + std::to_string(unused.port);
  setenv("http_proxy", server.address().c_str(), 1);
  EXPECT_EQ(check(issue({.responder = responder})).status, CheckStatus::ok);
  EXPECT_THAT(asked, Contains(responder + "/holder"));
}

TEST_F(Revocation, AHostileCardCannotMakeUsCallAnAddress) {
  auto with_forged_holder = simulator::Issuer(Applet::v1_8).issue({.responder = server.address()});
  const auto forged = with_forged_holder;
  with_forged_holder.files["DF00503A"] = contents.files.at("DF00503A");
  for (const auto& [card, reason] : std::vector<std::pair<simulator::CardContents, std::string>>{
           {forged, "trusted root"},
           {with_forged_holder, "trusted root"},
           {issue({.identity = {{6, "90010100097"}}, .responder = server.address()}),
            "not that of this identity"},
           {issue({.holder = HolderKind::kid, .responder = server.address()}), "no certificate"},
           {issue(), "names no responder"}}) {
    const Check result = check(card);
    EXPECT_EQ(result.status, CheckStatus::skipped);
    EXPECT_THAT(result.reason, HasSubstr(reason));
  }
  EXPECT_THAT(asked, IsEmpty());
}

TEST_F(Revocation, UnderstandsOpenSslsResponder) {
  const std::string here = "cd " + shell_word(folder.path()) + "; ";
  const Bytes authority = certificate_on(*make_card(contents), "DF00503A");
  write_file(folder.path() / "ca.pem", simulator::to_pem(authority));
  write_file(folder.path() / "holder.pem",
             simulator::to_pem(certificate_on(*make_card(contents), "DF005038")));
  {
    const Owned<BIO, BIO_free> key(BIO_new_file((folder.path() / "ca.key").c_str(), "w"));
    PEM_write_bio_PrivateKey(key.get(), issuer.authority_for(HolderKind::adult).key.get(), nullptr,
                             nullptr, 0, nullptr, nullptr);
  }
  misbehaviour = [&](ByteView body) {
    write_file(folder.path() / "request", text_of(body));
    run(here +
        "openssl ocsp -index index -CA ca.pem -rsigner ca.pem -rkey ca.key -nmin 1 -reqin request "
        "-respout answer 2>&1");
    return simulator::http_ok("application/ocsp-response",
                              asked.back() == "/holder"
                                  ? contents_of(folder.path() / "answer")
                                  : std::string(text_of(on_authority.answer(body))));
  };
  for (const auto& [entry, reason] : std::map<std::string, std::string>{
           {R"(V\t491231000000Z\t)", "neither"},
           {R"(R\t491231000000Z\t240102030405Z)", "revoked on 2024-01-02"},
           {R"(R\t491231000000Z\t240102030405Z,certificateHold)", "suspended since 2024-01-02"}}) {
    run(sentence(
            R"({}printf '{}\t%s\tunknown\t/CN=x\n' $(openssl x509 -in holder.pem -noout -serial | cut -d= -f2) >index)",
            {here, entry})
            .english());
    EXPECT_THAT(check().reason, HasSubstr(reason));
  }
}

TEST(RealAnswers, AreGoodWhenTheyWereMadeAndStaleADayLater) {
  using namespace std::chrono;
  const auto specimens = shared_folder() / "specimens";
  if (!exists(specimens)) {
    GTEST_SKIP() << "the specimens are not beside the project";
  }
  const auto load = [&](const std::string& name) { return read_file(specimens / name, 8192); };
  const auto expect_good = [&](const char* subject_file, const char* issuer_file,
                               const char* answer_file, sys_seconds made) {
    const auto subject = crypto::decode(load(subject_file));
    const auto issuer = crypto::decode(load(issuer_file));
    const online::OcspQuestion question(*subject, crypto::Issuer::of(*issuer), {});
    EXPECT_EQ(question.judge(load(answer_file), made).kind, crypto::Standing::Kind::good);
    EXPECT_THAT(message_from([&] { return question.judge(load(answer_file), made + 25h); }),
                HasSubstr("out of date"));
  };
  expect_good("ocsp/citizenca201803-under-ca4.der", "ocsp/root-ca4.der",
              "ocsp/ocsp-rootca4-citizenca201803-20220802.der",
              sys_days(2022y / 8 / 2) + 16h + 33min + 30s);
  expect_good("ocsp/timestampca-under-ca6.der", "belgian-pki/root-ca6.der",
              "ocsp/ocsp-rootca6-timestampca-20250820.der", sys_days(2025y / 8 / 20) + 6h + 21min);
}

}  // namespace
}  // namespace belpic::test
