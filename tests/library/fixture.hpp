#pragma once

#include "base/bytes.hpp"
#include "belpic/card.hpp"
#include "support/cards.hpp"
#include "support/expect.hpp"
#include "support/private_desk.hpp"
#include "support/process.hpp"

namespace belpic::test {

/// The names of the checks with this status, in one string.
inline std::string named(const std::vector<Check>& checks, CheckStatus status) {
  std::string names;
  for (const Check& check : checks) {
    if (check.status == status) {
      names += (names.empty() ? "" : " ") + check.name;
    }
  }
  return names;
}

inline std::string failed(const std::vector<Check>& checks) {
  return named(checks, CheckStatus::failed);
}

inline std::string skipped(const std::vector<Check>& checks) {
  return named(checks, CheckStatus::skipped);
}

inline std::vector<Certificate> test_root(Applet applet = Applet::v1_8) {
  return {Certificate::from_der(issuer_for(applet).root_certificate())};
}

/// libbelpic and the command, a real pcscd, and one simulated reader.
class LibraryTest : public ::testing::Test {
 protected:
  LibraryTest() {
    setenv("LANGUAGE", "en", 1);
    desk.start_service();
  }

  Card open(simulator::CardContents contents = issue()) {
    desk.insert(0, chip = make_card(std::move(contents)));
    return Card::open();
  }

  /// Runs the command with standard error merged in.
  static Process::Outcome belpic(const std::string& arguments) {
    return run(shell_word(BELPIC_BUILD_DIR "/belpic") + ' ' + arguments + " 2>&1");
  }

  PrivateDesk desk;
  simulator::SimulatedReader& reader = desk.add_reader();
  CardPtr chip;
  TemporaryFolder folder;
  std::filesystem::path dump = folder.path() / "dump";
};

}  // namespace belpic::test
