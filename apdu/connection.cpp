#include "apdu/connection.hpp"

#include <algorithm>
#include <array>

#include <reader.h>

#include "apdu/pcsc.hpp"
#include "belpic/error.hpp"

namespace belpic::apdu {
namespace {

constexpr DWORD either_protocol = SCARD_PROTOCOL_T0 | SCARD_PROTOCOL_T1;

}  // namespace

Connection::Connection(std::string reader) : reader_(std::move(reader)) {
  check_pcsc(slow_call(&Pcsc::connect, context_.handle_, reader_.c_str(), DWORD{SCARD_SHARE_SHARED},
                       either_protocol, &handle_, &protocol_));
}

Connection::~Connection() {
  slow_call(&Pcsc::disconnect, handle_, DWORD{SCARD_LEAVE_CARD});
}

// Not by SCardGetStatusChange, since this context cannot be replaced when it loses track.
std::uint16_t Connection::events() const {
  DWORD state = 0;
  check_pcsc(
      brief_call(&Pcsc::status, handle_, nullptr, nullptr, &state, nullptr, nullptr, nullptr));
  return static_cast<std::uint16_t>(state >> 16U);
}

void Connection::check() const {
  // SCardStatus would say the same, but blocks for as long as another program has a transaction.
  std::array<BYTE, MAX_ATR_SIZE> atr{};
  DWORD size = atr.size();
  try {
    check_pcsc(
        brief_call(&Pcsc::get_attribute, handle_, DWORD{SCARD_ATTR_ATR_STRING}, atr.data(), &size));
  } catch (const Error& error) {
    // Neither that transaction nor a driver without this attribute says anything of the card.
    if (error.code() != ErrorCode::card_busy && error.code() != ErrorCode::card_failure) {
      throw;
    }
  }
}

// SCardReconnect would mark a card that was powered down as in use without powering it, which
// leaves it dead for every program.
void Connection::reconnect() {
  SCARDHANDLE fresh = 0;
  check_pcsc(slow_call(&Pcsc::connect, context_.handle_, reader_.c_str(), DWORD{SCARD_SHARE_SHARED},
                       either_protocol, &fresh, &protocol_));
  slow_call(&Pcsc::disconnect, std::exchange(handle_, fresh), DWORD{SCARD_LEAVE_CARD});
}

Bytes Connection::control(unsigned long code, ByteView request) const {
  Bytes answer(MAX_BUFFER_SIZE);
  DWORD size = 0;
  check_pcsc(slow_call(&Pcsc::control, handle_, code, request.data(), request.size(), answer.data(),
                       answer.size(), &size));
  answer.resize(std::min<std::size_t>(size, answer.size()));
  return answer;
}

}  // namespace belpic::apdu
