#include "jobs/matching.hpp"

#include <deque>

#include "fixture.hpp"

namespace belpic::test {
namespace {

class Matching : public VerdictTest {
 protected:
  /// `0+1 2+3`, by their places.
  static std::string matched(const std::vector<std::pair<std::string, std::string>>& files) {
    std::deque<jobs::Candidate> candidates;
    std::vector<jobs::Candidate*> all;
    std::ranges::transform(files, std::back_inserter(all), [&](const auto& file) {
      return &candidates.emplace_back(file.first, [&file] {
        return std::make_shared<Descriptor>(file_in_memory(file.second));
      });
    });
    std::vector<std::string> pairs;
    for (const jobs::Match& match : match_up(all)) {
      pairs.push_back(fmt::format("{}+{}", match.signature, match.content));
    }
    return joined(pairs, " ");
  }

  std::string of_ten = detached_signature(ann, "ten");
  std::string of_nine =
      detached_signature(bob, "nine", {.hash = "SHA384", .algorithm = "1.2.840.10045.4.3.3"});
};

TEST_F(Matching, GoesByTheDigestAndNotByTheName) {
  EXPECT_EQ(matched({{"a.p7s", of_ten}, {"unrelated", "x"}}), "");
  EXPECT_EQ(matched({{"a.p7s", of_ten}, {"a", "x"}, {"b", "ten"}}), "0+2");
  EXPECT_EQ(matched({{"a", "nine"}, {"a.p7s", of_ten}, {"a", "ten"}, {"a.p7s", of_nine}}),
            "1+2 3+0");
}

TEST_F(Matching, HoldsASignatureAgainstItsNamesakeUnlessThatIsAnothers) {
  EXPECT_EQ(matched({{"a.p7s", of_ten}, {"a", "altered"}}), "0+1");
  EXPECT_EQ(matched({{"a.P7S", enveloped(ann, "ten")}, {"a", "other"}}), "0+1");
  EXPECT_EQ(matched({{"x/a.p7s", of_ten}, {"y/a", "other"}}), "");
  EXPECT_EQ(matched({{"a.p7s", of_ten}, {"a.p7s", of_nine}, {"a", "nine"}}), "1+2");
}

TEST_F(Matching, AccountsForCopiesAndSecondSigners) {
  EXPECT_EQ(matched({{"a.p7s", of_ten},
                     {"a", "ten"},
                     {"copy", "ten"},
                     {"bob.p7s", detached_signature(bob, "ten")}}),
            "0+1 0+2 3+1");
}

TEST_F(Matching, TriesASignatureThatStatesNoDigest) {
  EXPECT_EQ(matched({{"a.p7s", detached_signature(ann, "ten", {.has_attributes = false})},
                     {"b", "nine"},
                     {"c", "ten"}}),
            "0+2");
}

}  // namespace
}  // namespace belpic::test
