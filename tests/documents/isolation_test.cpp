#include <csignal>
#include <mutex>

#include <openssl/crypto.h>
#include <unistd.h>

#include "fixture.hpp"
#include "isolation/child.hpp"

namespace belpic::test {
namespace {

using isolation::in_child;

constexpr isolation::Limits small{64, std::chrono::seconds(1)};

struct Letter {
  const Descriptor* enclosure = nullptr;
  std::optional<std::vector<std::pair<int, std::string>>> lines;
  Message greeting;
};

Letter with_enclosure_read(const Letter& letter) {
  return {nullptr, letter.lines,
          sentence("{}: {}", {letter.greeting, read_at(*letter.enclosure, 0, 9)})};
}

void expect_round_trip() {
  const Descriptor file = file_in_memory("{} enclosed");
  const Letter sent{&file, {{{1, "a"}, {2, std::string("\0b", 2)}}}, sentence("dear {}", {"you"})};
  const Letter back = in_child(small, with_enclosure_read, sent);
  EXPECT_EQ(back.lines, sent.lines);
  EXPECT_EQ(back.greeting.english(), "dear you: {} enclos");
  EXPECT_TRUE(back.greeting.parts().at(0).has_pattern("dear {}"));
}

Message passed_on(const Message& message) {
  return sentence("{}!", {message});
}

TEST(Isolation, EachFaceKeepsItsOwnWording) {
  const Message advice = per_face({sentence("add {}", {"--online"}), sentence("press it")});
  const Message back = in_child(small, passed_on, with_detail(advice, std::string("6985")));
  EXPECT_EQ(back.english(), "add --online (6985)!");
  EXPECT_EQ(back.spelled(std::identity(), Face::page), "press it!");
  EXPECT_FALSE(back.starts_with_name(Face::page));
  EXPECT_TRUE(about("a.pdf", advice).starts_with_name(Face::page));
}

std::string ending_of(int (*work)(const int&)) {
  return message_from([&] { return in_child(small, work, 0); });
}

TEST(Isolation, ValuesFilesAndErrorsCrossOver) {
  expect_round_trip();
  int (*const refuse)(const int&) = [](const int&) -> int {
    throw Failure(ErrorCode::unsupported, std::string("no"));
  };
  EXPECT_EQ(code_from([&] { return in_child(small, refuse, 0); }), ErrorCode::unsupported);
  EXPECT_EQ(ending_of(refuse), "no");
}

TEST(Isolation, AChildThatDiesOrNeverEndsIsAnError) {
  EXPECT_THAT(ending_of([](const int&) { return raise(SIGKILL); }), HasSubstr("stopped before"));
  EXPECT_THAT(ending_of([](const int&) {
                while (getppid() > 0) {
                }
                return 0;
              }),
              HasSubstr("limit of 1 seconds"));
}

TEST(Isolation, NobodyCanSwallowALackOfMemory) {
  if (is_sanitized) {
    GTEST_SKIP() << "the sanitizer's allocator ends the process itself";
  }
  constexpr std::size_t too_much = std::size_t{256} << 20U;
  EXPECT_THAT(ending_of([](const int&) {
                try {
                  return static_cast<int>(Bytes(too_much).size());
                } catch (const std::bad_alloc&) {
                  return 0;
                }
              }),
              HasSubstr("limit of 64 MiB"));
  EXPECT_THAT(ending_of([](const int&) { return OPENSSL_malloc(too_much) == nullptr ? 0 : 1; }),
              HasSubstr("limit of 64 MiB"));
}

TEST(Isolation, ChildrenOfTheNurseryInheritNoLockAndWaitForNoOther) {
  static std::mutex lock;
  const auto in_own_process = [] {
    isolation::start_nursery();
    const std::scoped_lock held(lock);
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe(ends.data()), 0);
    const Descriptor reading(ends[0]);
    const Descriptor writing(ends[1]);
    isolation::Child<Bytes> slow(
        small, +[](const Descriptor* const& from) { return read_some(from->get(), {}); }, &reading);
    EXPECT_TRUE(in_child(
        small, +[](const int&) { return lock.try_lock(); }, 0));
    expect_round_trip();
    write_all(writing.get(), "x", {});
    EXPECT_THAT(slow.result(), ElementsAre('x'));
    _exit(::testing::Test::HasFailure() ? 1 : 0);
  };
  EXPECT_EXIT(in_own_process(), ::testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace belpic::test
