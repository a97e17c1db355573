#include "token/rejections.hpp"

#include <algorithm>
#include <cstring>
#include <ctime>
#include <map>
#include <memory>
#include <mutex>

#include <pthread.h>

#include "base/bytes.hpp"
#include "base/keyring.hpp"
#include "crypto/digest.hpp"

namespace belpic::token {
namespace {

using Mark = Rejections::Mark;
using Marks = std::vector<Mark>;
static_assert(std::has_unique_object_representations_v<Mark>);

/// Outlives C_Finalize, and is never destroyed: the host's threads may call us while it exits.
struct Remembered {
  std::mutex mutex;
  std::map<Bytes, Marks> by_serial;
};

Remembered& remembered() {
  static Remembered* const state = [] {
    const auto unlock = [] { remembered().mutex.unlock(); };
    auto made = std::make_unique<Remembered>();
    pthread_atfork([] { remembered().mutex.lock(); }, unlock, unlock);
    return made.release();
  }();
  return *state;
}

/// By a clock that all processes share, that counts a suspend and that nobody can set.
std::array<std::uint8_t, 8> boot_time(std::chrono::nanoseconds ago = {}) {
  timespec now{};
  clock_gettime(CLOCK_BOOTTIME, &now);
  const auto since = std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec) - ago;
  auto rest = static_cast<std::uint64_t>(std::max<std::int64_t>(since.count(), 0));
  std::array<std::uint8_t, 8> bytes{};
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte, rest >>= 8U) {
    *byte = static_cast<std::uint8_t>(rest);
  }
  return bytes;
}

// Once the counter has risen the right PIN was entered, and may have been changed to a rejected
// one.
bool outdates(const Mark& later, const Mark& earlier) {
  switch (earlier.kind) {
    case Mark::Kind::count: return later.kind == Mark::Kind::count && later.tries >= earlier.tries;
    case Mark::Kind::rejected:
      return later.tries + (later.kind == Mark::Kind::rejected ? 1 : 0) > earlier.tries;
    default: return true;
  }
}

void append_mark(Marks& marks, const Mark& mark) {
  std::erase_if(marks, [&](const Mark& earlier) { return outdates(mark, earlier); });
  marks.push_back(mark);
}

}  // namespace

Rejections::Rejections(ByteView serial)
    : serial_(to_bytes(serial)),
      name_("belpic:" + to_hex(ByteView(crypto::digest(crypto::Hash::sha256, serial)).first(16))) {
  const Bytes shared = keyring::read(name_).value_or(Bytes());
  Marks all(shared.size() / sizeof(Mark));
  std::copy_n(shared.begin(), all.size() * sizeof(Mark),
              reinterpret_cast<std::uint8_t*>(all.data()));
  {
    const std::scoped_lock lock(remembered().mutex);
    if (const auto own = remembered().by_serial.find(serial_);
        own != remembered().by_serial.end()) {
      all.insert(all.end(), own->second.begin(), own->second.end());
    }
  }
  std::ranges::sort(all, {}, &Mark::time);
  for (const Mark& mark : all) {
    // Long after, a drop of the counter could be anybody's.
    if (mark.kind != Mark::Kind::unanswered || mark.time >= boot_time(lifetime)) {
      append_mark(marks_, mark);
    }
  }
}

bool Rejections::holds(const Pin& pin) const {
  return std::ranges::any_of(marks_, [&](const Mark& mark) {
    return mark.kind == Mark::Kind::rejected && mark.fingerprint == fingerprint_of(&pin);
  });
}

std::optional<int> Rejections::tries_left() const {
  const auto last = std::find_if(marks_.rbegin(), marks_.rend(), [](const Mark& mark) {
    return mark.kind == Mark::Kind::rejected;
  });
  return last == marks_.rend() ? std::nullopt : std::optional<int>(last->tries);
}

bool Rejections::has_unanswered() const {
  return !marks_.empty() && marks_.back().kind == Mark::Kind::unanswered;
}

void Rejections::note_count(int tries) {
  const auto count = static_cast<std::uint8_t>(tries);
  if (has_unanswered() && count < marks_.back().tries) {
    add({{}, Mark::Kind::rejected, count, marks_.back().fingerprint});
  } else if (has_unanswered() || tries > tries_left().value_or(tries)) {
    add({{}, Mark::Kind::count, count});  // It also outdates what other processes remember.
  }
}

void Rejections::note_rejected(const Pin* pin, int tries) {
  add({{}, Mark::Kind::rejected, static_cast<std::uint8_t>(tries), fingerprint_of(pin)});
}

void Rejections::note_unanswered(const Pin& pin, int tries_before) {
  add({{}, Mark::Kind::unanswered, static_cast<std::uint8_t>(tries_before), fingerprint_of(&pin)});
}

// Salted with the serial number, which the key's name does not give away: it takes the card to try
// out the ten thousand PINs.
std::array<std::uint8_t, 32> Rejections::fingerprint_of(const Pin* pin) const {
  std::array<std::uint8_t, 32> fingerprint{};
  if (pin != nullptr) {
    crypto::Hasher hasher(crypto::Hash::sha256);
    hasher.update(serial_);
    hasher.update(view_of(pin->digits()));
    std::ranges::copy(hasher.finish(), fingerprint.begin());
  }
  return fingerprint;
}

void Rejections::add(Mark mark) {
  mark.time = boot_time();
  append_mark(marks_, mark);
  store();
}

void Rejections::store() const {
  keyring::write(
      name_, {reinterpret_cast<const std::uint8_t*>(marks_.data()), marks_.size() * sizeof(Mark)},
      lifetime);
  const std::scoped_lock lock(remembered().mutex);
  remembered().by_serial[serial_] = marks_;
}

}  // namespace belpic::token
