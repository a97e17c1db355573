#include "pdf/damage.hpp"

#include "fixture.hpp"
#include "pdf/document.hpp"

namespace belpic::test {
namespace {

using pdf::Soundness;

/// Once object 4 has been read.
Soundness soundness_of(const std::string& document) {
  const Descriptor file = file_in_memory(document);
  Soundness found = Soundness::damaged;
  static_cast<void>(pdf::damage_in([&] {
    pdf::PdfDocument opened{pdf::Contents(file)};
    static_cast<void>(opened.object(pdf::ObjectId(4, 0)).isNull());
    found = opened.soundness();
  }));
  return found;
}

std::string with_fourth(const std::string& object, const std::string& trailer = "") {
  Objects objects = one_page();
  objects[4] = object;
  return with_objects("", objects, trailer);
}

TEST(Damage, IsToldFromTheTextOfTheObject) {
  const std::vector<std::pair<std::string, Soundness>> cases{
      {"<</A[1 0 R 2 3.5 (x) <00> null true]>>", Soundness::sound},
      {"<</Length 3>>stream\rabc\nendstream", Soundness::sound},
      {"<</Length 3>>stream \nabc\nendstream", Soundness::sound},
      {"<</A[1 0 R 2]/B<</C 1/C 2>>>>", Soundness::has_repeated_key},
      {"<</A 1/A 2/Kids[]/K#69ds[]>>", Soundness::damaged},
      {"<</A 1/A 2/B word>>", Soundness::damaged},
      {"<</A 1/A 2 3 4>>", Soundness::damaged},
      {"<</A 1/A 2/B>>", Soundness::damaged},
      {"<</A 1/A 99999999999999999999>>", Soundness::damaged},
      {"<</A 1>> 5", Soundness::damaged},
      {"<</Length 1>>stream\rabc\nendstream", Soundness::damaged},
      {"<</Length 4 0 R>>stream\nabc\nendstream", Soundness::damaged},
      {"<</Length 3>>stream\rabc\nendstream more", Soundness::damaged},
      {std::string(600, '[') + std::string(600, ']'), Soundness::damaged}};
  for (const auto& [object, expected] : cases) {
    EXPECT_EQ(soundness_of(with_fourth(object)), expected) << object;
  }
}

TEST(Damage, IsToldFromEveryTrailer) {
  const auto updated = [](const std::string& trailer) {
    return with_objects(with_fourth("1", trailer), {{4, "2"}});
  };
  EXPECT_EQ(soundness_of(updated("")), Soundness::sound);
  EXPECT_EQ(soundness_of(updated("/Note 1/Note 2")), Soundness::has_repeated_key);
  EXPECT_EQ(soundness_of(updated("/Root 1 0 R")), Soundness::damaged);
}

TEST(Damage, AnyEditOfAnObjectIsJudgedAndASlipExcusesNoDamage) {
  expect_property([] {
    std::string object = "<</A[1 0 R (x) 2.5]/B<</C/D>>/E <AB>>>";
    object.at(any_between<std::size_t>(2, object.size() - 1)) =
        any_of<char>({'[', ']', '<', '>', '(', ')', '/', 'R', ' ', '7', '#', '{'});
    const Soundness alone = soundness_of(with_fourth(object));
    RC_ASSERT(soundness_of(with_fourth("<</Z 1/Z 2" + object.substr(2))) >= alone);
  });
}

}  // namespace
}  // namespace belpic::test
