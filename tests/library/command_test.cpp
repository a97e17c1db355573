#include "fixture.hpp"

// What the command does with cards that `belpic simulate` does not offer. See also tests/shell.
namespace belpic::test {
namespace {

using CommandLine = LibraryTest;

TEST_F(CommandLine, MarkupAndEscapesStayTextInEveryOutput) {
  const std::string hostile = "<script>\"x'&\x1B[2J\r\n\xC2\x9B\x07";
  open(issue({.identity = {{5, hostile},
                           {6, hostile},
                           {7, hostile},
                           {12, hostile},
                           {13, hostile},
                           {15, hostile},
                           {99, hostile}},
              .address = {{1, hostile}}}));
  for (const std::string format : {"", "--json", "--html -", "--fields surname"}) {
    const std::string output = belpic("read " + format).output;
    EXPECT_THAT(output, HasSubstr("\\u009B")) << format;
    EXPECT_EQ(output.find_first_of("\x1B\r\x07\x9B"), std::string::npos) << format;
  }
  EXPECT_THAT(belpic("read --html -").output, Not(HasSubstr("<script")));
  EXPECT_EQ(belpic("read --json | jq -j .identity.surname").output, hostile);
}

TEST_F(CommandLine, ACertificatesNameStaysTextToo) {
  auto contents = issue();
  const simulator::Party root{{{"CN", "RRN <b>\x1B[2J"}}, simulator::Key::ec(256)};
  contents.files["DF00503B"] = make_certificate(root, root, simulator::Purpose::authority, 0);
  contents.files["DF00503C"] =
      make_certificate(root, root, simulator::Purpose::register_signing, 0);
  open(contents);
  for (const char* const command : {"certs", "read", "read --html -"}) {
    const std::string output = belpic(command).output;
    EXPECT_THAT(output, HasSubstr("\\u001B[2J")) << command;
    EXPECT_THAT(output, Not(HasSubstr("\x1B"))) << command;
  }
}

TEST_F(CommandLine, ShowsEveryTagAndKeepsPartialDatesPartial) {
  CardDesign design{.identity = {{12, "        1954"}, {15, "99"}, {77, "later"}}};
  for (std::uint8_t tag = 18; tag <= 31; ++tag) {
    design.identity[tag] = "";
  }
  open(issue(design));
  const auto query = [](const std::string& filter) {
    return belpic("read --json | jq -c " + shell_word(filter)).output;
  };
  const std::string keys = query(".identity | keys");
  for (std::uint8_t tag = 1; tag <= 31; ++tag) {
    EXPECT_THAT(keys, HasSubstr('"' + std::string(label_of(IdentityTag{tag})) + '"'));
  }
  EXPECT_EQ(query(R"([.identity | .date_of_birth, .document_type, .document_type_meaning] +)"
                  R"([.raw_identity["77"]])"),
            "[\"1954\",99,null,\"6C61746572\"]\n");
  EXPECT_THAT(belpic("read").output, ::testing::ContainsRegex("Field 77 +later"));
}

TEST_F(CommandLine, EverySubcommandExitsWith3WithoutACard) {
  const std::vector<std::string> commands{
      "read", "dump " + dump.string(), "certs", "pin status", "pin verify", "pin change"};
  for (const std::string& command : commands) {
    const auto outcome = belpic(command);
    EXPECT_EQ(outcome.exit_code, 3) << command;
    EXPECT_THAT(outcome.output, HasSubstr("no card in the reader"));
  }
  EXPECT_EQ(belpic("readers").output, "Simulated-reader-1 00 00: empty\n");
  desk.stop_service();
  EXPECT_EQ(belpic("readers").exit_code, 3);
}

TEST_F(CommandLine, WaitsForACard) {
  Process reading(shell_word(BELPIC_BUILD_DIR "/belpic") + " read --wait --fields surname");
  desk.insert(0, new_card());
  EXPECT_THAT(reading.finish().output, HasSubstr("Specimen"));
}

}  // namespace
}  // namespace belpic::test
