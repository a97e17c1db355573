#include "fixture.hpp"

// What belpic sign does with cards that `belpic simulate` does not offer. See also tests/shell.
namespace belpic::test {
namespace {

class SignCommand : public LibraryTest {
 protected:
  [[nodiscard]] Process::Outcome sign(const std::string& options = "") const {
    return run("echo 1234 | " + shell_word(BELPIC_BUILD_DIR "/belpic") + " sign " +
               shell_word(BELPIC_SOURCE_DIR "/tests/data/blank.pdf") + " -o " +
               shell_word(folder.path()) + ' ' + options + " 2>&1");
  }
};

TEST_F(SignCommand, ACardPulledAtAnyCommandLeavesNoOutput) {
  const CardPtr card = new_card();
  desk.insert(0, card);
  ASSERT_EQ(sign().exit_code, 0);
  ASSERT_TRUE(remove(folder.path() / "blank-signed.pdf"));
  const std::size_t commands = reader.take_traffic().commands;
  for (std::size_t position = 0; position < commands; ++position) {
    desk.insert(0, card);
    reader.inject(
        position % 2 == 0 ? simulator::Fault::pulled_after : simulator::Fault::pulled_before,
        position);
    EXPECT_EQ(sign().exit_code, 3) << position;
    EXPECT_TRUE(is_empty(folder.path())) << position;
  }
}

TEST_F(SignCommand, AnExpiredCertificateIsRefusedBeforeThePin) {
  open(issue({.has_expired_certificates = true}));
  const auto [code, output] = sign();
  EXPECT_EQ(code, 2);
  EXPECT_THAT(output, HasSubstr("certificate expired on"));
  EXPECT_EQ(reader.with_card(*chip, std::mem_fn(&simulator::SimulatedCard::pins_received)), 0);
}

TEST_F(SignCommand, ASignatureThatDoesNotMatchItsCertificateNeverAppears) {
  auto contents = issue();
  contents.active_keys.at(0x83) = simulator::Key::ec(384);
  open(contents);
  EXPECT_THAT(sign().output, HasSubstr("does not match its certificate"));
  EXPECT_TRUE(is_empty(folder.path()));
}

TEST_F(SignCommand, TheStampSpellsAnyName) {
  const std::string name = "Łukaszewicz-Nguyễn Đặng Şahin-Þórðardóttir (Ελένη) Иванова \\";
  open(issue({.identity = {{7, name}}, .has_name_in_certificates = true}));
  ASSERT_EQ(sign("--stamp 1").exit_code, 0);
  EXPECT_THAT(run("pdftotext " + shell_word(folder.path() / "blank-signed.pdf") + " -").output,
              HasSubstr(name));
}

}  // namespace
}  // namespace belpic::test
