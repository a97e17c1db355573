#include "verifying/timing.hpp"

#include "fixture.hpp"

// Times are days: a certificate runs from 100 to 500, and today is 300 unless a row says otherwise.
namespace belpic::test {
namespace {

using crypto::Standing;
using verifying::Time;

Time day(int number) {
  return Time(std::chrono::days(number));
}

std::optional<Time> day(std::optional<int> number) {
  return number ? std::optional(day(*number)) : std::nullopt;
}

Standing good(int made, std::optional<int> remembers_since = {}) {
  return {.as_of = day(made), .remembers_since = day(remembers_since)};
}

constexpr long no_reason = -1;
constexpr long key_compromise = 1;
constexpr long superseded = 4;
constexpr long on_hold = 6;

Standing withdrawn(int since, int made, long reason = no_reason) {
  return Standing::withdrawn(reason, day(since), day(made));
}

verifying::Lineage lineage_with(std::vector<Standing> own, std::vector<Standing> authoritys = {}) {
  return {{{day(100), day(500), std::move(own)}, {day(0), day(900), std::move(authoritys)}}, true};
}

std::string in_short(const verifying::Finding& finding) {
  return fmt::format("{} {}", name_of(finding.verdict), name_of(finding.code));
}

TEST(Timing, ACertificateMustBeInDateAtTheProvenTimeOrElseNow) {
  struct Row {
    std::optional<int> proven;
    int today;
    const char* expected;
  };
  for (const auto& [proven, today, expected] : std::vector<Row>{{{}, 300, "valid in_date"},
                                                                {{}, 500, "valid in_date"},
                                                                {{}, 501, "undecided expired"},
                                                                {{}, 99, "undecided not_yet_valid"},
                                                                {200, 800, "valid in_date"},
                                                                {600, 800, "undecided expired"},
                                                                {50, 800, "undecided expired"}}) {
    EXPECT_EQ(in_short(validity_of(lineage_with({}), day(proven), {day(today)})), expected)
        << today;
  }
  auto under_older_authority = lineage_with({});
  under_older_authority.certificates.back().end = day(250);
  EXPECT_EQ(in_short(validity_of(under_older_authority, {}, {day(300)})), "undecided expired");
}

TEST(Timing, RevocationOfASigner) {
  struct Row {
    const char* what;
    std::vector<Standing> standings;
    std::optional<int> proven;
    const char* expected;
    int today = 300;
  };
  const std::vector<Row> rows{
      {"no word", {}, {}, "valid revocation_unchecked"},
      {"good today", {good(300)}, {}, "valid not_revoked"},
      {"good yesterday", {good(299)}, {}, "valid revocation_outdated"},
      {"good at the proven time", {good(200)}, 200, "valid not_revoked"},
      {"good before it", {good(199)}, 200, "valid revocation_outdated"},
      {"good, but expired by then", {good(501)}, 200, "valid revocation_unchecked", 800},
      {"from an issuer that remembers", {good(501, 400)}, 200, "valid not_revoked", 800},
      {"that remembers only later ones", {good(700, 600)}, 200, "valid revocation_unchecked", 800},
      {"revoked", {withdrawn(250, 251)}, {}, "undecided revoked"},
      {"revoked before the proven time", {withdrawn(150, 151)}, 200, "invalid revoked"},
      {"revoked at the proven time", {withdrawn(200, 200)}, 200, "invalid revoked"},
      {"revoked after it", {withdrawn(250, 251, key_compromise)}, 200, "valid revoked_later"},
      {"a kind reason saves no signer", {withdrawn(250, 251, superseded)}, {}, "undecided revoked"},
      {"revoked is for good", {withdrawn(150, 151), good(300)}, {}, "undecided revoked"},
      {"the earliest date counts",
       {withdrawn(250, 290), withdrawn(150, 151)},
       200,
       "invalid revoked"},
      {"our clock is slow", {withdrawn(301, 301)}, {}, "undecided revoked"},
      {"on hold", {good(140), withdrawn(150, 151, on_hold)}, {}, "undecided suspended"},
      {"on hold at the proven time", {withdrawn(150, 251, on_hold)}, 200, "undecided suspended"},
      {"on hold only later", {withdrawn(250, 251, on_hold)}, 200, "valid revoked_later"},
      {"a hold that was lifted",
       {good(260), withdrawn(150, 151, on_hold)},
       200,
       "valid not_revoked"},
      {"two words at once", {good(260), withdrawn(150, 260, on_hold)}, 200, "undecided suspended"},
      {"forgotten is not lifted",
       {withdrawn(150, 151, on_hold), good(600)},
       200,
       "undecided suspended",
       800}};
  for (Row row : rows) {
    for (int order = 0; order < 2; ++order, std::ranges::reverse(row.standings)) {
      EXPECT_EQ(
          in_short(revocation_of(lineage_with(row.standings), day(row.proven), {day(row.today)})),
          row.expected)
          << row.what;
    }
  }
}

TEST(Timing, WhatIsKnownOfTheAuthorityAndOfTheAskingCountsToo) {
  const auto now = [](const verifying::Lineage& lineage) {
    return in_short(revocation_of(lineage, {}, {day(300)}));
  };
  EXPECT_EQ(now(lineage_with({good(300)}, {withdrawn(250, 251)})), "undecided revoked");
  EXPECT_EQ(in_short(revocation_of(lineage_with({}, {withdrawn(250, 251)}), day(200), {day(300)})),
            "valid revocation_unchecked");
  auto lineage = lineage_with({good(299)});
  lineage.online_failure = std::string("no answer");
  EXPECT_EQ(now(lineage), "valid revocation_unreachable");
  lineage.has_unreadable_data = true;
  EXPECT_EQ(now(lineage), "undecided revocation_unreadable");
  lineage.certificates.front().answered_at = day(300);
  EXPECT_EQ(now(lineage), "valid not_revoked");
  EXPECT_EQ(in_short(revocation_of(lineage, {}, {day(400), true})),
            "undecided revocation_unreadable");
  EXPECT_EQ(in_short(revocation_of(lineage_with({withdrawn(250, 251)}), {}, {day(200), true})),
            "valid revoked_later");
}

TEST(Timing, WhenAServiceProvesTheTimeThatItStates) {
  struct Row {
    const char* what;
    std::vector<Standing> standings;
    int stated;
    std::optional<int> proven;
    int today;
    bool proves;
  };
  const std::vector<Row> rows{
      {"in date", {}, 200, {}, 300, true},
      {"before its certificate", {}, 50, {}, 300, false},
      {"expired since", {}, 200, {}, 800, false},
      {"covered before it expired", {}, 200, 400, 800, true},
      {"covered too late", {}, 200, 600, 800, false},
      {"revoked for no reason", {withdrawn(250, 251)}, 200, {}, 300, false},
      {"its key was stolen", {withdrawn(250, 251, key_compromise)}, 200, {}, 300, false},
      {"covered before that", {withdrawn(250, 251, key_compromise)}, 200, 240, 300, true},
      {"covered after that", {withdrawn(250, 251, key_compromise)}, 200, 260, 300, false},
      {"retired later", {withdrawn(250, 251, superseded)}, 200, {}, 300, true},
      {"retired earlier", {withdrawn(150, 151, superseded)}, 200, {}, 300, false},
      {"retired, and then stolen",
       {withdrawn(250, 251, superseded), withdrawn(260, 261, key_compromise)},
       200,
       {},
       300,
       false},
      {"on hold", {withdrawn(250, 251, on_hold)}, 200, {}, 300, false}};
  for (const auto& [what, standings, stated, proven, today, proves] : rows) {
    const auto lineage = lineage_with(standings);
    EXPECT_EQ(
        std::max(validity_of_service(lineage, day(stated), day(proven), {day(today)}).verdict,
                 revocation_of_service(lineage, day(stated), day(proven), {day(today)}).verdict),
        proves ? Verdict::valid : Verdict::undecided)
        << what;
  }
  EXPECT_TRUE(validity_of_service(lineage_with({}), day(200), {}, {day(150)}).holds());
  EXPECT_FALSE(validity_of_service(lineage_with({}), day(200), {}, {day(150), true}).holds());
}

}  // namespace
}  // namespace belpic::test
