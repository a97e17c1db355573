#include "fixture.hpp"
#include "report/copies.hpp"
#include "report/json.hpp"
#include "report/proof_file.hpp"
#include "support/property.hpp"

namespace belpic::test {
namespace {

// Never regenerate this file: it stands for the proofs that servers have kept.
constexpr const char* stored_proof = BELPIC_SOURCE_DIR "/tests/data/proof-1.json";

library::Challenge stored_challenge() {
  return {"sample", "https://desk.example"};
}

/// But for `validity`, since the sample's card will expire.
std::string good_checks(const Proof& proof, const Certificate& root) {
  auto checks = in_english(CardInternals::verify(proof, stored_challenge(), {root}));
  checks.pop_back();
  return named(checks, CheckStatus::ok);
}

constexpr const char* all_good =
    "photo identity_signature address_signature register_certificate chip";

TEST(StoredFormats, AProofOfVersion1StillHolds) {
  const Proof proof = report::open_copy(stored_proof).proof.value();
  EXPECT_EQ(proof.files.size(), 11U);
  EXPECT_EQ(good_checks(proof, Certificate::from_der(proof.files.at(CardFile::root_certificate))),
            all_good);
}

TEST(Proofs, ADamagedOneIsRefusedOrSaysTheSame) {
  const Bytes text = to_bytes(view_of(contents_of(stored_proof)));
  const Proof sound = report::parse_proof(text);
  const Certificate root = Certificate::from_der(sound.files.at(CardFile::root_certificate));
  expect_property([&] {
    Proof proof = sound;
    try {
      if (any_between(0, 1) == 0) {
        proof = report::parse_proof(damaged(text));
      } else {
        Bytes& part = any_between(0, 2) == 0
                          ? proof.answer.value()
                          : proof.files.at(static_cast<CardFile>(any_between(0, 10)));
        part = damaged(part);
        proof = report::parse_proof(view_of(report::record_of(proof).dump()));
      }
    } catch (const Error& error) {
      RC_ASSERT(error.code() == ErrorCode::bad_input);
      return;
    }
    if (good_checks(proof, root) == all_good) {
      RC_ASSERT(proof.answer == sound.answer);
      for (const CardFile file : {CardFile::identity, CardFile::address, CardFile::photo}) {
        RC_ASSERT(same_bytes(without_trailing_zeros(proof.files.at(file)),
                             without_trailing_zeros(sound.files.at(file))));
      }
    }
  });
}

using ProofOnACard = LibraryTest;

TEST_F(ProofOnACard, TakesOneCommandMoreThanItsFiles) {
  const auto commands_for = [this](const std::string& arguments) {
    desk.insert(0, new_card());
    reader.take_traffic();
    belpic(arguments);
    return reader.take_traffic().commands;
  };
  const auto for_files = commands_for("dump " + shell_word(dump));
  EXPECT_GT(for_files, 30U);
  // With the GET RESPONSE that fetches its answer.
  EXPECT_EQ(commands_for("read --challenge a --origin https://a --proof -"), for_files + 2);
}

TEST_F(ProofOnACard, AChipThatRefusesGivesOneThatFails) {
  report::Source source{open()};
  chip->set_challenges_left(0);
  const report::Reading reading = read_everything(source, test_root(), stored_challenge());
  EXPECT_EQ(failed(in_english(reading.checks)), "chip");
  EXPECT_FALSE(reading.proof.value().answer);
}

}  // namespace
}  // namespace belpic::test
