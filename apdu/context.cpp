#include "apdu/context.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "apdu/pcsc.hpp"
#include "base/other_protocol.hpp"
#include "base/text.hpp"

namespace belpic::apdu {

namespace {

void check_status(LONG result, std::span<const SCARD_READERSTATE> queries) {
  const auto is_unknown = [](const SCARD_READERSTATE& query) {
    return (query.dwEventState & SCARD_STATE_UNKNOWN) != 0;
  };
  if (result == SCARD_E_UNKNOWN_READER || result == SCARD_E_UNEXPECTED ||
      std::ranges::any_of(queries, is_unknown)) {
    throw LostTrack();
  }
  if (result != SCARD_E_TIMEOUT && result != SCARD_E_CANCELLED) {
    check_pcsc(result);
  }
}

}  // namespace

LostTrack::LostTrack() : Failure(ErrorCode::no_reader, sentence("the card reader was unplugged")) {}

Context::Context() {
  const LONG result =
      brief_call(&Pcsc::establish_context, DWORD{SCARD_SCOPE_SYSTEM}, nullptr, nullptr, &handle_);
  if (result == SCARD_E_SERVICE_STOPPED) {
    throw OtherProtocol();
  }
  check_pcsc(result);
}

Context::~Context() {
  slow_call(&Pcsc::release_context, handle_);
}

std::vector<ReaderState> Context::readers() {
  list_names();
  std::vector<ReaderState> states;
  states.reserve(names_.size());
  for (const std::string& name : names_) {
    states.push_back(state_of(name));
  }
  return states;
}

std::optional<ReaderState> Context::reader(const std::string& name) {
  if (std::ranges::count(names_, name) == 0) {
    list_names();
  }
  return std::ranges::count(names_, name) == 0 ? std::nullopt : std::optional(state_of(name));
}

void Context::list_names() {
  std::array<char, std::size_t{PCSCLITE_MAX_READERS_CONTEXTS} * MAX_READERNAME + 1> names{};
  DWORD size = names.size();
  const LONG result = brief_call(&Pcsc::list_readers, handle_, nullptr, names.data(), &size);
  names_.clear();
  if (result != SCARD_E_NO_READERS_AVAILABLE) {
    check_pcsc(result);
    const auto listed = split({names.data(), size}, {"\0", 1});
    names_ = std::vector<std::string>(listed.begin(), listed.end());
  }
}

ReaderState Context::state_of(const std::string& name) const {
  SCARD_READERSTATE query{.szReader = name.c_str(), .dwCurrentState = SCARD_STATE_UNAWARE};
  const LONG result = brief_call(&Pcsc::get_status_change, handle_, DWORD{0}, &query, DWORD{1});
  check_status(result, {&query, 1});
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
  const ForkGate gate(ForkGate::Call::brief, [this] { pcsc().cancel(handle_); });
  const LONG result = pcsc().get_status_change(handle_, static_cast<DWORD>(timeout.count()),
                                               queries.data(), queries.size());
  check_status(result, queries);
}

void Context::cancel() const {
  brief_call(&Pcsc::cancel, handle_);
}

}  // namespace belpic::apdu
