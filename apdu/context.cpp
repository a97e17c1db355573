#include "apdu/context.hpp"

#include <algorithm>
#include <array>

#include "apdu/pcsc.hpp"
#include "base/text.hpp"

namespace belpic::apdu {

Context::Context() {
  check_pcsc(SCardEstablishContext(SCARD_SCOPE_SYSTEM, nullptr, nullptr, &handle_));
}

Context::~Context() {
  SCardReleaseContext(handle_);
}

std::vector<ReaderState> Context::readers() const {
  std::array<char, std::size_t{PCSCLITE_MAX_READERS_CONTEXTS} * MAX_READERNAME + 1> names{};
  DWORD size = names.size();
  const LONG result = SCardListReaders(handle_, nullptr, names.data(), &size);
  if (result == SCARD_E_NO_READERS_AVAILABLE) {
    return {};
  }
  check_pcsc(result);
  // One by one, because a reader that is unplugged meanwhile would fail a joint query.
  std::vector<ReaderState> states;
  for (const std::string_view name : split({names.data(), size}, {"\0", 1})) {
    if (auto state = reader(std::string(name))) {
      states.push_back(std::move(*state));
    }
  }
  return states;
}

std::optional<ReaderState> Context::reader(const std::string& name) const {
  SCARD_READERSTATE query{.szReader = name.c_str(), .dwCurrentState = SCARD_STATE_UNAWARE};
  const LONG result = SCardGetStatusChange(handle_, 0, &query, 1);
  if (result == SCARD_E_UNKNOWN_READER || (query.dwEventState & SCARD_STATE_UNKNOWN) != 0) {
    return std::nullopt;
  }
  if (result != SCARD_E_TIMEOUT) {
    check_pcsc(result);
  }
  const DWORD flags = query.dwEventState & ~DWORD{SCARD_STATE_CHANGED};
  return ReaderState{
      .name = name,
      .has_card = (flags & SCARD_STATE_PRESENT) != 0,
      .exclusive = (flags & SCARD_STATE_EXCLUSIVE) != 0,
      .mute = (flags & SCARD_STATE_MUTE) != 0,
      .events = static_cast<std::uint16_t>(flags >> 16U),
      .atr = {query.rgbAtr, query.rgbAtr + std::min<DWORD>(query.cbAtr, MAX_ATR_SIZE)},
      .flags = flags,
  };
}

void Context::wait_for_change(const std::vector<ReaderState>& known,
                              std::chrono::milliseconds timeout) const {
  std::vector<SCARD_READERSTATE> queries;
  queries.reserve(known.size() + 1);
  for (const ReaderState& state : known) {
    queries.push_back({.szReader = state.name.c_str(), .dwCurrentState = state.flags});
  }
  if (queries.size() < PCSCLITE_MAX_READERS_CONTEXTS) {
    queries.push_back({.szReader = R"(\\?PnP?\Notification)"});
  }
  const LONG result = SCardGetStatusChange(handle_, static_cast<DWORD>(timeout.count()),
                                           queries.data(), queries.size());
  if (result != SCARD_E_TIMEOUT && result != SCARD_E_CANCELLED &&
      result != SCARD_E_UNKNOWN_READER) {
    check_pcsc(result);
  }
}

void Context::cancel() const {
  SCardCancel(handle_);
}

}  // namespace belpic::apdu
