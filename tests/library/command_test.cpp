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

TEST_F(CommandLine, APinChangeThatLosesItsCardSaysToTestTheNewPin) {
  const auto entries = folder.path() / "entries";
  write_file(entries, "1234\n5678\n5678\n");
  open();
  reader.inject_at_pin(simulator::Fault::pulled_after);
  const Process::Outcome outcome = belpic("pin change <" + shell_word(entries));
  EXPECT_EQ(outcome.exit_code, 3);
  EXPECT_THAT(outcome.output, HasSubstr("may have changed, so test the new one first"));

  desk.insert(0, chip);
  Card::open().verify_pin("5678");
  EXPECT_THAT(belpic("pin change <" + shell_word(entries)).output, Not(HasSubstr("may have")));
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

TEST_F(CommandLine, TheReportOnACardCostsNoTryAndTellsNothingOfItsHolder) {
  for (const Applet applet : {Applet::v1_8, Applet::v1_7, Applet::v1_1}) {
    auto contents = issue({.applet = applet});
    // A card might have its holder's name for a label.
    std::ranges::copy(view_of("Proefdorp"), contents.files.at("DF005034").begin() + 6);
    Card card = open(contents);
    const auto [exit_code, report] = belpic("doctor --report");
    EXPECT_EQ(exit_code, 0) << report;
    EXPECT_THAT(report, HasSubstr(to_hex(contents.atr)));
    EXPECT_THAT(report, HasSubstr(to_hex(contents.files.at("DF005035"))));
    EXPECT_THAT(report, HasSubstr("bytes, from Simulated Citizen CA"));
    EXPECT_EQ(reader.with_card(*chip, std::mem_fn(&simulator::SimulatedCard::pins_received)), 0);

    const Identity identity = card.identity().value();
    std::vector<Bytes> secrets{
        to_bytes(ByteView(contents.serial).last(4)), to_bytes(view_of("Voorbeeld")),
        to_bytes(view_of(identity.date(IdentityTag::validity_end_date).value().iso()))};
    for (const auto& [tag, value] : identity.raw()) {
      if (value.size() > 4) {
        secrets.push_back(value);
      }
    }
    for (const char* const path : {"DF005038", "DF005039"}) {
      secrets.push_back(
          to_bytes(ByteView(contents.files.at(path)).subspan(16, 6)));  // of its serial
    }
    for (const Bytes& secret : secrets) {
      EXPECT_THAT(report, Not(HasSubstr(std::string(text_of(secret)))));
      EXPECT_THAT(report, Not(HasSubstr(to_hex(secret))));
    }
  }
}

TEST_F(CommandLine, TheReportMarksWhatDiffers) {
  auto contents = issue();
  contents.atr = from_hex("3B 02 14 50");
  contents.files.at("DF005035").resize(200);
  open(contents);
  const auto [exit_code, report] = belpic("doctor --report");
  EXPECT_EQ(exit_code, 1);
  EXPECT_THAT(report, ::testing::ContainsRegex("DIFFERS[^\n]*PrKDF +200 bytes[^\n]*81 zeros"));
  EXPECT_THAT(report, HasSubstr("Answers that differ: 2"));
}

TEST_F(CommandLine, TheDateOnAnEuPlusCardIsThatOfPermanentResidence) {
  open(issue({.identity = {{15, "32"}, {31, "01.02.2020"}}}));
  EXPECT_THAT(belpic("read").output,
              ::testing::ContainsRegex("Permanent residence since +2020-02-01"));
}

}  // namespace
}  // namespace belpic::test
