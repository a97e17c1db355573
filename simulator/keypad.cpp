#include "simulator/keypad.hpp"

#include <thread>

#include "base/bytes.hpp"

namespace belpic::simulator {
namespace {

constexpr std::uint32_t list_features = 0x42000000 + 3400;
constexpr std::uint32_t verify_feature = 0x42330006;
constexpr std::uint32_t change_feature = 0x42330007;
constexpr std::uint32_t properties_feature = 0x42330012;

/// Where the fields of a request are, and what the fixed ones must be.
struct RequestLayout {
  std::string_view format;  ///< From byte 2 up to the digit limits.
  std::string_view rules;   ///< What follows those.
  std::size_t command_offset;
  std::string_view command;
};

constexpr RequestLayout verify_layout{"894704", "02", 15, "0D000000 0020000108 20FFFFFFFFFFFFFF"};
constexpr RequestLayout change_layout{"894704 0008", "030203", 20,
                                      "15000000 0024000110 20FFFFFFFFFFFFFF 20FFFFFFFFFFFFFF"};

bool holds_at(ByteView request, std::size_t offset, std::string_view hex) {
  const Bytes expected = from_hex(hex);
  return request.size() >= offset + expected.size() &&
         same_bytes(request.subspan(offset, expected.size()), expected);
}

Bytes pin_block_of(const std::string& digits) {
  Bytes block = from_hex(digits + std::string(14 - digits.size(), 'F'));
  block.insert(block.begin(), static_cast<std::uint8_t>(0x20 + digits.size()));
  return block;
}

}  // namespace

void Keypad::enter(PadEntry entry) {
  const std::scoped_lock lock(mutex_);
  queued_.push_back(std::move(entry));
  changed_.notify_all();
}

void Keypad::always_enter(PadEntry entry) {
  const std::scoped_lock lock(mutex_);
  habit_ = std::move(entry);
  changed_.notify_all();
}

void Keypad::interrupt() {
  const std::scoped_lock lock(mutex_);
  if (waiting_) {
    queued_.push_back({PadEntry::Action::cancel});
    changed_.notify_all();
  }
}

void Keypad::wait_for_request() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return waiting_; });
}

int Keypad::requests() const {
  const std::scoped_lock lock(mutex_);
  return requests_;
}

std::string Keypad::last_settings() const {
  const std::scoped_lock lock(mutex_);
  return last_settings_;
}

std::optional<Bytes> Keypad::control(std::uint32_t code, ByteView request, const Send& send) {
  switch (code) {
    case list_features: return from_hex("0604 42330006 0704 42330007 1204 42330012");
    case properties_feature: return Bytes{0x06, 1, 4, 0x07, 1, max_digits};
    case verify_feature: return collect(request, false, send);
    case change_feature: return collect(request, true, send);
    default: return std::nullopt;
  }
}

std::optional<Bytes> Keypad::collect(ByteView request, bool change, const Send& send) {
  const RequestLayout& layout = change ? change_layout : verify_layout;
  const std::size_t limits = 2 + from_hex(layout.format).size();
  if (!holds_at(request, layout.command_offset, layout.command) ||
      !holds_at(request, 2, layout.format) || !holds_at(request, limits + 2, layout.rules) ||
      request[limits] > max_digits || request[limits + 1] < 4) {
    return from_hex("6B80");
  }
  const std::size_t language = limits + (change ? 5 : 4);
  const PadEntry entry = wait_for_user(to_hex(request.first(2)) + ' ' +
                                       to_hex(Bytes{request[language + 1], request[language]}));
  std::this_thread::sleep_for(entry.typing_time);
  if (entry.action != PadEntry::Action::type || entry.pins.size() != (change ? 3U : 1U)) {
    return from_hex(entry.action == PadEntry::Action::walk_away ? "6400" : "6401");
  }
  for (const std::string& pin : entry.pins) {
    if (pin.size() > request[limits] || pin.size() < request[limits + 1]) {
      return from_hex("6403");
    }
  }
  Bytes command = to_bytes(request.subspan(layout.command_offset + 4, 5));
  append(command, pin_block_of(entry.pins[0]));
  if (change) {
    if (entry.pins[1] != entry.pins[2]) {
      return from_hex("6402");
    }
    append(command, pin_block_of(entry.pins[1]));
  }
  return send(command);
}

PadEntry Keypad::wait_for_user(std::string settings) {
  std::unique_lock lock(mutex_);
  last_settings_ = std::move(settings);
  ++requests_;
  waiting_ = true;
  changed_.notify_all();
  changed_.wait(lock, [this] { return !queued_.empty() || habit_; });
  waiting_ = false;
  if (queued_.empty()) {
    return *habit_;
  }
  PadEntry entry = std::move(queued_.front());
  queued_.pop_front();
  return entry;
}

}  // namespace belpic::simulator
