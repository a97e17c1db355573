#include <future>

#include <termios.h>

#include "base/text.hpp"
#include "bdx118/line.hpp"
#include "bdx118_fixture.hpp"

namespace belpic::test {
namespace {

using bdx118::Line;
using namespace std::chrono_literals;

/// Runs `host` while this thread keeps calling `reader`.
template <class Host>
auto while_serving(const std::function<void()>& reader, Host host) {
  auto result = std::async(std::launch::async, host);
  while (result.wait_for(0s) != std::future_status::ready) {
    reader();
  }
  return result.get();
}

/// A factory-set reader that notes each write, and answers it as `echo` says.
struct ScriptedReader {
  Line line = Line::pseudo_terminal();
  std::function<std::string(const std::string&)> echo = [](const std::string& set) { return set; };
  std::vector<std::string> writes;

  void serve() {
    const std::string request(trimmed(line.read(Line::Clock::now() + 5ms)));
    if (request.find(':') != std::string::npos) {
      EXPECT_TRUE(line.write(echo(writes.emplace_back(request)) + "\r\n"));
    } else if (!request.empty()) {
      const int value = Configuration().get(static_cast<bdx118::Location>(std::stoi(request)));
      EXPECT_TRUE(line.write(request + ':' + std::to_string(value) + "\r\n"));
    }
  }

  std::string write(const char* settings) {
    return while_serving(
        [this] { serve(); },
        [&] {
          return message_from([&] {
            return bdx118::Port(line.device()).write_configuration(Configuration::parse(settings));
          });
        });
  }
};

TEST(Bdx118Port, IsSetTo9600Baud8N1) {
  const Line reader = Line::pseudo_terminal();
  const bdx118::Port port(reader.device());
  termios settings{};
  tcgetattr(open_file(reader.device(), 0).get(), &settings);
  EXPECT_EQ(cfgetispeed(&settings), B9600);
  EXPECT_EQ(settings.c_cflag & (CSIZE | PARENB | CSTOPB | CRTSCTS), CS8);
  EXPECT_EQ(port.card_present(), std::nullopt);
  EXPECT_THAT(message_from([&] { return bdx118::Port(reader.device()); }), HasSubstr("is using"));
  EXPECT_THAT(message_from([] { return bdx118::Port("/dev/null"); }),
              HasSubstr("not a serial port"));
  EXPECT_EQ(code_from([] { return bdx118::Port("/dev/absent"); }), ErrorCode::no_reader);
}

TEST(Bdx118Port, UnlocksWritesWhatDiffersAndLocks) {
  ScriptedReader reader;
  EXPECT_EQ(reader.write("1:7\n4:11\n33:2\n42:20"), "(nothing was thrown)");
  EXPECT_THAT(reader.writes, ElementsAre("123:1", "4:11", "42:20", "123:0"));
}

TEST(Bdx118Port, ChecksEachEchoAndLocksAfterAFailure) {
  for (const auto& [answer, complaint] : std::map<std::string, std::string>{
           {"4:17", "did not store 11 at location 4"}, {"20:11", "not about location 4"}}) {
    ScriptedReader reader;
    reader.echo = [wrong = answer](const std::string& set) { return set == "4:11" ? wrong : set; };
    EXPECT_THAT(reader.write("4:11\n42:20"), HasSubstr(complaint));
    EXPECT_THAT(reader.writes, ElementsAre("123:1", "4:11", "123:0"));
  }
}

TEST(Bdx118Emulator, HoldsTheManualsConversation) {
  bdx118::Emulator emulator("", Configuration::parse("1:5"));
  const Line host = Line::open(emulator.device());
  const auto answer_to = [&](const std::string& request) {
    EXPECT_TRUE(host.write(request + '\r'));
    std::string answer;
    while (!answer.ends_with('\n')) {
      emulator.serve(1ms);
      answer += host.read(Line::Clock::now());
    }
    return answer;
  };
  EXPECT_EQ(answer_to("1"), "1:5\r\n");
  EXPECT_EQ(answer_to("1:6"), "1:5\r\n") << "it is still protected";
  for (const std::string_view echoed :
       split("123:1 1:6 1:7 2:8 3:9 4:11 5:6 6:0 20:5 21:1 22:69 23:0 24:0 25:255 29:1 30:44 31:1 "
             "32:44 33:2 34:10 35:13 42:20",
             " ")) {
    EXPECT_EQ(answer_to(std::string(echoed)), std::string(echoed) + "\r\n");
  }
  EXPECT_EQ(answer_to("63\r0:1\rx\r1:256"), "1:7\r\n") << "bad locations get no answer";
  EXPECT_EQ(answer_to("123:0"), "123:0\r\n");
  EXPECT_EQ(answer_to("1:8"), "1:7\r\n");
}

TEST(Bdx118Emulator, IsSilentWithACardInAndThePortSaysWhy) {
  bdx118::Emulator emulator("", Configuration::parse("53:0"));
  emulator.insert(std::nullopt);
  EXPECT_THAT(while_serving([&] { emulator.serve(5ms); },
                            [&] {
                              return message_from([&] {
                                return bdx118::Port(emulator.device()).read_configuration();
                              });
                            }),
              HasSubstr("while a card is in it"));
}

}  // namespace
}  // namespace belpic::test
