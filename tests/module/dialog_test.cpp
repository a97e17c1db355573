#include <fstream>

#include "fixture.hpp"

namespace belpic::test {
namespace {

class Dialog : public WithDialog {
 protected:
  /// How often the bytes stand in a process's writable memory.
  static int copies_in(const Process& process, std::string_view needle) {
    const std::string folder = "/proc/" + std::to_string(process.pid());
    std::ifstream maps(folder + "/maps");
    std::ifstream memory(folder + "/mem", std::ios::binary);
    int copies = 0;
    for (std::string line; std::getline(maps, line);) {
      const auto start = std::stoll(line.substr(0, 12), nullptr, 16);
      const auto size = std::stoll(line.substr(line.find('-') + 1, 12), nullptr, 16) - start;
      constexpr long long sanitizer_shadow = 200 << 20;
      if (line.find(" rw") != std::string::npos && size < sanitizer_shadow) {
        std::string region(static_cast<std::size_t>(size), '\0');
        memory.clear();
        memory.seekg(start).read(region.data(), size);
        for (std::size_t at = 0; (at = region.find(needle, at)) != std::string::npos; ++at) {
          ++copies;
        }
      }
    }
    return copies;
  }

  std::string log = folder.path() / "log";
};

TEST_F(Dialog, AsksAClientThatKnowsNoContextLogin) {
  const Session session = start_logged_in();
  will_answer("1234\n");
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature)));
  EXPECT_THAT(shown(), HasSubstr("\"module-tests\" asks for a legally binding signature"));
  EXPECT_THAT(shown(), HasSubstr("PIN tries left: 3"));
}

TEST_F(Dialog, WaitsForAHolderWhoTakesMoreThanAMinute) {
  const Session session = start_logged_in();
  will_answer("slow\n1234\n");
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature)));
}

TEST_F(Dialog, SpeaksTheUsersLanguage) {
  const Session session = start_logged_in();
  for (const auto& [locale, words] :
       std::map<std::string, std::string>{{"nl_BE.UTF-8", "juridisch bindende"},
                                          {"fr_BE", "juridiquement contraignante"},
                                          {"de", "rechtsverbindliche"},
                                          {"es_ES.UTF-8", "legally binding"}}) {
    setenv("LC_MESSAGES", locale.c_str(), 1);
    will_answer("cancel\n");
    EXPECT_EQ(try_sign(session, KeyId::signature), CKR_FUNCTION_CANCELED);
    EXPECT_THAT(shown(), HasSubstr(words));
  }
  EXPECT_EQ(pins_received(), 1);
}

TEST_F(Dialog, AsksAgainWithTheTriesThatRemain) {
  const Session session = start_logged_in();
  will_answer("12\n0000\n1234\n");
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature)));
  EXPECT_THAT(shown(), HasSubstr("SETERROR A PIN has 4 to 12 digits."));
  EXPECT_THAT(shown(), HasSubstr("SETERROR Wrong PIN."));
  EXPECT_THAT(shown(), HasSubstr("PIN tries left: 2"));

  will_answer("0000\n0000\n0000\n0000\n");
  EXPECT_EQ(try_sign(session, KeyId::signature), CKR_PIN_INCORRECT);
  EXPECT_EQ(tries(), 2);
}

TEST_F(Dialog, StaysShutWhenTheCallerGivesAPinRightOrWrong) {
  const Session session = start_logged_in();
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
  for (const char* const pin : {"12", "0000"}) {
    must(session.begin(KeyId::signature));
    EXPECT_EQ(session.consent(pin), CKR_PIN_INCORRECT);
    EXPECT_EQ(session.try_finish(), CKR_USER_NOT_LOGGED_IN);
  }
  EXPECT_EQ(shown(), "");
}

TEST_F(Dialog, WithNoWayToAskTheLogSaysWhy) {
  start();
  will_answer("die\n");
  for (const auto& [environment, reason] : std::map<std::string, std::string>{
           {"-u DISPLAY -u WAYLAND_DISPLAY", "no display and no terminal"},
           {"BELPIC_PINENTRY=/nonexistent", "/nonexistent cannot be started"},
           {"BELPIC_PINENTRY=true", "does not answer as pinentry does"},
           {"BELPIC_PINENTRY=off", "BELPIC_PINENTRY is off"},
           {"", "pinentry failed"}}) {
    OtherProcess client(environment + " BELPIC_LOG=" + log);
    client.steps({"login 1234", "begin-qualified"});
    const int pins = pins_received();
    EXPECT_EQ(client.step("finish"), CKR_USER_NOT_LOGGED_IN);
    EXPECT_THAT(contents_of(log), HasSubstr(reason));
    EXPECT_EQ(pins_received(), pins);
    EXPECT_EQ(client.finish().exit_code, 0);
  }
}

TEST_F(Dialog, NoCopyOfThePinStaysInMemoryOrInTheLog) {
  const std::string pin = "739184620573";
  const std::string block(text_of(from_hex("2C" + pin + "FF")));
  must(start().set_pin(right_pin, pin));
  will_answer(pin + '\n');
  const OtherProcess client("BELPIC_LOG=" + log);
  const auto copies = [&] { return copies_in(client, pin) + copies_in(client, block); };

  client.steps({"login " + pin});
  EXPECT_EQ(copies(), 0);
  client.steps({"read", "begin-qualified", "consent " + pin});
  EXPECT_EQ(copies(), 1) << "a pending consent holds it, and the search must see that";
  client.steps({"finish"});
  EXPECT_EQ(copies(), 0);
  client.steps({"begin-qualified", "finish"});
  EXPECT_EQ(copies(), 0) << "after the dialog";
  client.steps({"begin-qualified", "consent " + pin, "logout"});
  EXPECT_EQ(copies(), 0);

  EXPECT_THAT(contents_of(log), HasSubstr("VERIFY -> 9000"));
  for (const std::string& secret : {pin, block, std::string("Specimen")}) {
    EXPECT_THAT(contents_of(log), Not(HasSubstr(secret)));
  }
}

TEST_F(Dialog, IsFoundWhateverThePath) {
  start();
  // `true` stands in /usr/bin, as pinentry does.
  OtherProcess client("PATH=/nonexistent BELPIC_PINENTRY=true BELPIC_LOG=" + log);
  client.steps({"login 1234", "begin-qualified"});
  EXPECT_EQ(client.step("finish"), CKR_USER_NOT_LOGGED_IN);
  EXPECT_THAT(contents_of(log), HasSubstr("true does not answer as pinentry does"));
}

}  // namespace
}  // namespace belpic::test
