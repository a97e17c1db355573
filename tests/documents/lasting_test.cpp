#include <atomic>

#include "base/time_text.hpp"
#include "fixture.hpp"
#include "jobs/preserving.hpp"
#include "simulator/loopback_server.hpp"
#include "simulator/responder.hpp"

namespace belpic::test {
namespace {

using verifying::Level;

/// A card with one year left, and timestamp services with three and seven. The parameter is the
/// name of the file, which decides between PAdES and CAdES.
class Lasting : public ::testing::TestWithParam<std::string> {
 protected:
  Lasting() {
    // An answer must be later than its timestamp, which would otherwise mean waiting a second.
    clock.age = later_clock.age = std::chrono::seconds(5);
    write_file(input, is_pdf() ? Contract().save().file() : "I agree.");
  }

  [[nodiscard]] static bool is_pdf() { return GetParam().ends_with(".pdf"); }

  [[nodiscard]] signing::Services services(const std::string& path = "/clock") const {
    return {server.address() + path, true, {root.certificate}};
  }

  [[nodiscard]] signing::Signatory signatory() const {
    return {crypto::parse_certificate(ann.certificate), authority.certificate};
  }

  signing::Outcome sign_with(const signing::Services& asked) {
    remove(output);
    return sign(
        {.input = input, .output = output, .timestamp_address = asked.timestamp_address},
        signatory(),
        [this](crypto::Hash, ByteView digest, const signing::Notices&) {
          return ann.party.key.sign_ecdsa(digest);
        },
        [](std::uint64_t, std::uint64_t) {}, asked);
  }

  std::string preserved(const std::string& document, const std::string& path = "/clock") {
    const Descriptor file = file_in_memory(document);
    const Descriptor content = open_ordinary_file(input);
    const Descriptor result = file_in_memory();
    Draft draft("preserved", result);
    const auto done =
        jobs::preserve_copy({.file = &file, .content = &content}, draft, services(path));
    EXPECT_EQ(done.shortfall.value_or(Message()).english(), "");
    return contents_of(path_of(result));
  }

  [[nodiscard]] Judgement judged(const std::string& document, int years_on = 0,
                                 bool online = false) const {
    const Descriptor content = open_ordinary_file(input);
    jobs::CheckTerms terms{{root.certificate}, online};
    if (years_on != 0) {
      terms.as_of = present_second() + std::chrono::years(years_on);
    }
    return judgement_on(document, terms, {.content = &content});
  }

  [[nodiscard]] std::string signed_by_another() const {
    return is_pdf() ? Contract().certify(Contract::buyer, ann, 1).file()
                    : detached_signature(ann, contents_of(input));
  }

  std::string answer(std::string_view head, ByteView body) {
    if (++requests >= fails_from) {
      return "HTTP/1.0 503 Service Unavailable\r\n\r\n";
    }
    const std::scoped_lock lock(mutex);
    const std::string path(split(head, " ").at(1));
    const Bytes der = path.ends_with("clock")
                          ? (path == "/clock" ? clock : later_clock).answer(body)
                          : (path == "/holder" ? on_holder : on_authority).answer(body);
    return simulator::http_ok("application/octet-stream", text_of(der));
  }

  void revoke(std::chrono::seconds since) {
    const std::scoped_lock lock(mutex);
    on_holder.standing = simulator::Standing::revoked;
    on_holder.withdrawn_for = since;
  }

  std::mutex mutex;
  std::atomic<int> requests = 0;
  std::atomic<int> fails_from = 1000;
  simulator::LoopbackServer server{std::bind_front(&Lasting::answer, this)};
  Holder root{"Test Root"};
  Holder authority{
      "Test CA", root, simulator::Purpose::authority, {.responder = server.address() + "/root"}};
  Holder ann{"Ann",
             authority,
             simulator::Purpose::signature,
             {.responder = server.address() + "/holder", .years_left = 1},
             simulator::Key::ec(384)};
  simulator::Timestamper clock{root.party,
                               {.responder = server.address() + "/root", .years_left = 3}};
  simulator::Timestamper later_clock{root.party, {.years_left = 7}};
  simulator::Responder on_holder{authority.party};
  simulator::Responder on_authority{root.party};
  TemporaryFolder folder;
  std::filesystem::path input = folder.path() / GetParam();
  std::filesystem::path output = folder.path() / "result";
  Level best = is_pdf() ? Level::archived : Level::long_term;
};

TEST_P(Lasting, OutlivesTheCardAndItsRevocationOffline) {
  sign_with({});
  EXPECT_THAT(told(judged(contents_of(output), 2).summary), StartsWith("undecided expired"));

  EXPECT_FALSE(sign_with(services()).shortfall);
  const std::string lasting = contents_of(output);
  revoke({});
  EXPECT_TRUE(judged(lasting, 0, true).is_verified());
  requests = 0;
  const Judgement later = judged(lasting, 2);
  EXPECT_THAT(told(later.summary), StartsWith("valid reliable"));
  EXPECT_THAT(told(later.signatures.at(0).checks.revocation), StartsWith("valid not_revoked"));
  EXPECT_EQ(later.durability().level, best);
  EXPECT_EQ(later.durability().until, crypto::parse_certificate(clock.certificate).not_after);
  EXPECT_EQ(requests, 0);
}

TEST_P(Lasting, RenewedItOutlivesTheFirstService) {
  sign_with(services());
  EXPECT_FALSE(judged(contents_of(output), 5).is_verified());
  const Judgement later = judged(preserved(contents_of(output), "/later-clock"), 5);
  EXPECT_THAT(told(later.summary), StartsWith("valid reliable"));
  EXPECT_THAT(told(later.signatures.at(0).checks.revocation), StartsWith("valid not_revoked"));
  EXPECT_EQ(later.durability().level, best);
}

TEST_P(Lasting, AnothersSignatureIsPreservedEvenIfItAllowsNoChange) {
  EXPECT_EQ(judged(signed_by_another()).durability().level, Level::basic);
  const Judgement later = judged(preserved(signed_by_another()), 2);
  EXPECT_THAT(told(later.summary), StartsWith("valid reliable"));
  EXPECT_EQ(later.durability().level, best);
}

TEST_P(Lasting, PreservingNeverMakesAVerdictWorse) {
  revoke(std::chrono::days(7));
  EXPECT_THAT([&] { preserved(signed_by_another()); },
              ::testing::ThrowsMessage<jobs::NotPreserved>(HasSubstr("revoked")));
}

TEST_P(Lasting, AServiceThatFailsAtAnyStepLosesNothing) {
  sign_with(services());
  Level reached = Level::basic;
  for (int step = 1, steps = requests; step <= steps; ++step) {
    SCOPED_TRACE(step);
    requests = 0;
    fails_from = step;
    const signing::Outcome outcome = sign_with(services());
    const Judgement kept = judged(contents_of(output));
    EXPECT_THAT(outcome.shortfall.value_or(Message()).english(), HasSubstr("503"));
    EXPECT_TRUE(kept.is_verified()) << told(kept.summary);
    EXPECT_EQ(kept.durability().level, outcome.reached.value().level);
    EXPECT_GE(kept.durability().level, std::exchange(reached, kept.durability().level));
    fails_from = 1000;
    EXPECT_EQ(judged(preserved(contents_of(output)), 2).durability().level, best);
  }
  EXPECT_GE(reached, Level::timestamped);
}

TEST_P(Lasting, WhatWouldFailIsFoundBeforeThePin) {
  const auto refusal = [this](const signing::Services& asked) {
    try {
      require_services(signatory(), asked);
    } catch (const Error& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  EXPECT_EQ(refusal(services()), "");
  for (int step = 1, steps = requests; step <= steps; ++step) {
    requests = 0;
    fails_from = step;
    EXPECT_THAT(refusal(services()), HasSubstr("the PIN was not asked for")) << step;
  }
  fails_from = 1000;
  EXPECT_THAT(refusal({server.address() + "/clock", true}), HasSubstr("trust update"));
  revoke(std::chrono::days(1));
  EXPECT_THAT(refusal(services()), HasSubstr("revoked"));
}

INSTANTIATE_TEST_SUITE_P(Formats, Lasting, ::testing::Values("contract.pdf", "letter.txt"));

}  // namespace
}  // namespace belpic::test
