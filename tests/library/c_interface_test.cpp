#include <future>

#include <nlohmann/json.hpp>

#include "belpic/belpic.h"
#include "fixture.hpp"
#include "support/property.hpp"

namespace belpic::test {
namespace {

using ::testing::HasSubstr;

struct Answer {
  belpic_status status;
  std::string text;

  [[nodiscard]] nlohmann::json json() const { return nlohmann::json::parse(text); }
};

template <class Function, class... Arguments>
Answer call(Function function, Arguments... arguments) {
  char* text = nullptr;
  const belpic_status status = function(arguments..., &text);
  Answer answer{status, text != nullptr ? text : ""};
  belpic_free(text);
  return answer;
}

class CInterface : public LibraryTest {
 protected:
  CInterface() { write_file(root, simulator::to_pem(issuer_for(Applet::v1_8).root_certificate())); }
  ~CInterface() override { belpic_free(card); }

  Answer read(const char* nonce = nullptr, const char* origin = nullptr, int flags = 0) {
    return call(belpic_read, card, root.c_str(), nonce, origin, flags);
  }

  std::filesystem::path root = folder.path() / "root.pem";
  belpic_card* card = nullptr;
};

TEST_F(CInterface, GivesWhatTheCommandPrints) {
  desk.insert(0, new_card());
  EXPECT_EQ(call(belpic_readers).text, belpic("readers --json").output);
  EXPECT_EQ(call(belpic_readers).json()["readers"][0]["contents"], "identity_card");
  ASSERT_EQ(call(belpic_open_card, nullptr, 0, &card).status, BELPIC_OK);
  EXPECT_EQ(read().text, belpic("read --json --trust " + shell_word(root)).output);
  EXPECT_EQ(read().json()["verified"], true);
  EXPECT_THAT(read(nullptr, nullptr, BELPIC_WITH_PHOTO).text, HasSubstr(R"("photo": "/9j/)"));
  // This card names no responder, so nothing is contacted.
  EXPECT_EQ(read(nullptr, nullptr, BELPIC_ONLINE).json()["checks"]["revocation"]["status"],
            "skipped");

  belpic("dump " + shell_word(dump));
  belpic_free(card);
  ASSERT_EQ(call(belpic_open_file, dump.c_str(), &card).status, BELPIC_OK);
  EXPECT_EQ(
      read().text,
      belpic("read --json --trust " + shell_word(root) + " --from " + shell_word(dump)).output);

  const std::string digits = "88031700001";
  EXPECT_EQ(call(belpic_read_isiplus, digits.data(), digits.size()).text,
            belpic("isiplus --json 88031700001").output);
}

TEST_F(CInterface, WaitsForACardAndSeesItLeave) {
  const Answer none = call(belpic_open_card, nullptr, 1, &card);
  EXPECT_EQ(none.status, BELPIC_NO_CARD);
  EXPECT_THAT(none.text, HasSubstr("no card"));
  EXPECT_EQ(call(belpic_open_card, "absent", 0, &card).status, BELPIC_NO_READER);

  auto waiting =
      std::async(std::launch::async, [this] { return call(belpic_open_card, "", -1, &card); });
  desk.insert(0, new_card());
  ASSERT_EQ(waiting.get().status, BELPIC_OK);
  EXPECT_EQ(belpic_is_present(card), 1);
  desk.remove(0);
  EXPECT_EQ(belpic_is_present(card), 0);
  EXPECT_EQ(read().status, BELPIC_NO_CARD);
}

TEST_F(CInterface, MakesAndChecksAProof) {
  desk.insert(0, new_card());
  call(belpic_open_card, nullptr, 0, &card);
  const std::string proof = read("1", "https://a", BELPIC_WITH_PROOF).json()["proof"].dump();
  belpic_free(card);
  desk.remove(0);

  ASSERT_EQ(call(belpic_open_proof, proof.data(), proof.size(), &card).status, BELPIC_OK);
  EXPECT_EQ(read("1", "https://a").json()["verified"], true);
  EXPECT_EQ(read("2", "https://a").json()["verified"], false);
  EXPECT_EQ(read("1", "https://b").json()["verified"], false);
  EXPECT_EQ(read(nullptr, "https://a").status, BELPIC_BAD_INPUT);
  EXPECT_EQ(read("1", "https://a", 8).status, BELPIC_BAD_INPUT);
}

TEST_F(CInterface, DecodesABdx118ByteByByte) {
  const std::string recording = "Specimen\n\rZoë\n\r1954\n\rStraat\n\r0000\n\rDorp\n\r";
  write_file(dump, recording);
  belpic_bdx118* decoder = nullptr;
  ASSERT_EQ(call(belpic_open_bdx118, nullptr, &decoder).status, BELPIC_OK);
  for (const char byte : recording) {
    call(belpic_feed_bdx118, decoder, &byte, 1U, BELPIC_MORE);
  }
  call(belpic_feed_bdx118, decoder, nullptr, 0U, BELPIC_SILENCE);
  call(belpic_feed_bdx118, decoder, recording.data(), 12U, BELPIC_END);
  EXPECT_EQ(call(belpic_next_bdx118, decoder).text,
            belpic("bdx118 decode --json " + shell_word(dump)).output);
  EXPECT_EQ(call(belpic_next_bdx118, decoder).status, BELPIC_CARD_FAILURE);
  while (call(belpic_next_bdx118, decoder).status == BELPIC_CARD_FAILURE) {
  }
  EXPECT_EQ(call(belpic_next_bdx118, decoder).status, BELPIC_NO_CARD);
  belpic_free(decoder);
  EXPECT_EQ(call(belpic_open_bdx118, "99:1", &decoder).status, BELPIC_BAD_INPUT);
  EXPECT_EQ(decoder, nullptr);
}

TEST(CHandles, NullIsAnErrorOrIgnored) {
  belpic_card* card = nullptr;
  for (const Answer& answer :
       {call(belpic_open_card, nullptr, 0, nullptr), call(belpic_open_file, nullptr, &card),
        call(belpic_open_proof, nullptr, 5U, &card), call(belpic_open_proof, nullptr, 0U, &card),
        call(belpic_read, nullptr, nullptr, nullptr, nullptr, 0),
        call(belpic_read_isiplus, nullptr, 5U), call(belpic_read_isiplus, nullptr, 0U),
        call(belpic_open_bdx118, nullptr, nullptr),
        call(belpic_feed_bdx118, nullptr, nullptr, 0U, 0), call(belpic_next_bdx118, nullptr)}) {
    EXPECT_EQ(answer.status, BELPIC_BAD_INPUT);
    EXPECT_NE(answer.text, "");
  }
  EXPECT_EQ(belpic_open_file("/absent", &card, nullptr), BELPIC_BAD_INPUT);
  EXPECT_EQ(belpic_is_present(nullptr), 0);
  belpic_free(nullptr);
}

TEST(CHandles, AreUsedAndFreedInAnyOrder) {
  enum class Kind { freed, card, decoder };
  expect_property(
      [] {
        std::vector<std::pair<void*, Kind>> handles;
        for (int step = 0; step < 30; ++step) {
          belpic_card* card = nullptr;
          belpic_bdx118* decoder = nullptr;
          const int action = handles.empty() ? 0 : any_between(0, 4);
          if (action == 0) {
            call(belpic_open_bdx118, nullptr, &decoder);
            handles.emplace_back(decoder, Kind::decoder);
          } else if (action == 1) {
            call(belpic_open_file, BELPIC_SOURCE_DIR "/tests/data/dump-1", &card);
            handles.emplace_back(card, Kind::card);
          }
          auto& [handle, kind] = handles[any_between<std::size_t>(0, handles.size() - 1)];
          if (action == 2) {
            belpic_free(handle);
            kind = Kind::freed;
          } else if (action == 3) {
            RC_ASSERT(
                call(belpic_read, static_cast<belpic_card*>(handle), nullptr, nullptr, nullptr, 0)
                    .status == (kind == Kind::card ? BELPIC_OK : BELPIC_BAD_INPUT));
          } else {
            RC_ASSERT(
                call(belpic_feed_bdx118, static_cast<belpic_bdx118*>(handle), "a", 1U, 0).status ==
                (kind == Kind::decoder ? BELPIC_OK : BELPIC_BAD_INPUT));
          }
        }
        for (const auto& [handle, kind] : handles) {
          belpic_free(handle);
        }
      },
      30);
}

TEST(CHandles, OneIsFreedWhileAnotherThreadReadsIt) {
  belpic_card* card = nullptr;
  ASSERT_EQ(call(belpic_open_file, BELPIC_SOURCE_DIR "/tests/data/dump-1", &card).status,
            BELPIC_OK);
  std::promise<void> has_begun;
  auto reading = std::async(std::launch::async, [&] {
    belpic_status status = belpic_read(card, nullptr, nullptr, nullptr, 0, nullptr);
    for (has_begun.set_value(); status == BELPIC_OK;) {
      status = belpic_read(card, nullptr, nullptr, nullptr, 0, nullptr);
    }
    return status;
  });
  has_begun.get_future().wait();
  belpic_free(card);
  EXPECT_EQ(reading.get(), BELPIC_BAD_INPUT);
}

}  // namespace
}  // namespace belpic::test
