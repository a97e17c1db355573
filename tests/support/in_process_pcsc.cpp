#include "support/in_process_pcsc.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <string_view>
#include <utility>

#include <winscard.h>

#include "base/bytes.hpp"

namespace belpic::test::in_process {
namespace {

struct Service {
  std::optional<Chip> chip;
  bool refusing = false;
  int refusals = 0;
  int answers_to_garble = 0;
  std::set<SCARDCONTEXT> garbled;
  std::mutex reader_states;
  std::function<void()> while_locked;
  DWORD events = 0;
  LONG last_handle = 0;
  std::set<SCARDCONTEXT> contexts;
  std::map<SCARDHANDLE, DWORD> connections;  ///< With the event count when each was made.
  std::set<SCARDHANDLE> transactions;
};

Service& service() {
  static Service instance;
  return instance;
}

LONG state_of(SCARDHANDLE card) {
  return service().connections.at(card) == service().events ? SCARD_S_SUCCESS
                                                            : SCARD_W_REMOVED_CARD;
}

LONG hand_over(const std::optional<Bytes>& answer, void* buffer, DWORD* size) {
  if (!answer || answer->size() > *size) {
    return answer ? SCARD_E_INSUFFICIENT_BUFFER : SCARD_E_NOT_TRANSACTED;
  }
  std::ranges::copy(*answer, static_cast<BYTE*>(buffer));
  *size = answer->size();
  return SCARD_S_SUCCESS;
}

}  // namespace

void insert(Chip chip) {
  service().chip = std::move(chip);
  ++service().events;
}

void remove() {
  service().chip.reset();
  ++service().events;
}

void refuse(bool refusing) {
  service().refusing = refusing;
}

int refusals() {
  return service().refusals;
}

void garble(int answers) {
  service().answers_to_garble = answers;
}

void while_library_is_locked(std::function<void()> action) {
  service().while_locked = std::move(action);
}

std::size_t open_handles() {
  return service().contexts.size() + service().connections.size() + service().transactions.size();
}

extern "C" {

LONG SCardEstablishContext(DWORD /*scope*/, LPCVOID /*unused*/, LPCVOID /*unused*/,
                           LPSCARDCONTEXT context) {
  if (service().refusing) {
    ++service().refusals;
    return SCARD_W_SECURITY_VIOLATION;
  }
  service().contexts.insert(*context = ++service().last_handle);
  return SCARD_S_SUCCESS;
}

LONG SCardReleaseContext(SCARDCONTEXT context) {
  service().contexts.erase(context);
  return SCARD_S_SUCCESS;
}

LONG SCardCancel(SCARDCONTEXT /*context*/) {
  return SCARD_S_SUCCESS;
}

LONG SCardListReaders(SCARDCONTEXT context, LPCSTR /*groups*/, LPSTR names, LPDWORD size) {
  if (service().garbled.contains(context)) {
    return SCARD_E_NO_MEMORY;
  }
  using namespace std::string_view_literals;
  return hand_over(to_bytes(view_of("In process\0\0"sv)), names, size);
}

LONG SCardGetStatusChange(SCARDCONTEXT context, DWORD /*timeout*/, SCARD_READERSTATE* reader,
                          DWORD /*count*/) {
  const std::scoped_lock lock(service().reader_states);
  if (const auto action = std::exchange(service().while_locked, {})) {
    action();
  }
  if (service().garbled.contains(context)) {
    return SCARD_E_NO_MEMORY;
  }
  if (service().answers_to_garble > 0) {
    service().garbled.insert(context);
    return --service().answers_to_garble % 2 == 0 ? SCARD_E_UNKNOWN_READER : SCARD_E_UNEXPECTED;
  }
  const auto& chip = service().chip;
  reader->dwEventState = service().events << 16U | (chip ? SCARD_STATE_PRESENT : SCARD_STATE_EMPTY);
  reader->cbAtr = MAX_ATR_SIZE;
  return hand_over(chip ? chip->atr : Bytes(), reader->rgbAtr, &reader->cbAtr);
}

LONG SCardConnect(SCARDCONTEXT /*context*/, LPCSTR /*reader*/, DWORD /*sharing*/,
                  DWORD /*protocols*/, LPSCARDHANDLE card, LPDWORD protocol) {
  if (!service().chip) {
    return SCARD_E_NO_SMARTCARD;
  }
  service().connections[*card = ++service().last_handle] = service().events;
  *protocol = SCARD_PROTOCOL_T0;
  return SCARD_S_SUCCESS;
}

LONG SCardStatus(SCARDHANDLE card, LPSTR /*name*/, LPDWORD /*name_size*/, LPDWORD state,
                 LPDWORD /*protocol*/, LPBYTE /*atr*/, LPDWORD /*atr_size*/) {
  *state = service().events << 16U | SCARD_PRESENT;
  return state_of(card);
}

LONG SCardDisconnect(SCARDHANDLE card, DWORD /*action*/) {
  service().connections.erase(card);
  return SCARD_S_SUCCESS;
}

LONG SCardGetAttrib(SCARDHANDLE card, DWORD /*id*/, LPBYTE /*value*/, LPDWORD /*size*/) {
  return state_of(card);
}

LONG SCardBeginTransaction(SCARDHANDLE card) {
  if (state_of(card) == SCARD_S_SUCCESS) {
    service().transactions.insert(card);
  }
  return state_of(card);
}

LONG SCardEndTransaction(SCARDHANDLE card, DWORD /*action*/) {
  service().transactions.erase(card);
  return SCARD_S_SUCCESS;
}

LONG SCardTransmit(SCARDHANDLE card, const SCARD_IO_REQUEST* /*protocol*/, LPCBYTE command,
                   DWORD command_size, SCARD_IO_REQUEST* /*unused*/, LPBYTE answer, LPDWORD size) {
  return state_of(card) != SCARD_S_SUCCESS
             ? state_of(card)
             : hand_over(service().chip->transmit({command, command_size}), answer, size);
}

LONG SCardControl(SCARDHANDLE card, DWORD code, LPCVOID request, DWORD request_size, LPVOID answer,
                  DWORD capacity, LPDWORD size) {
  if (state_of(card) != SCARD_S_SUCCESS || !service().chip->control) {
    return SCARD_E_UNSUPPORTED_FEATURE;
  }
  *size = capacity;
  return hand_over(service().chip->control(static_cast<std::uint32_t>(code),
                                           {static_cast<const BYTE*>(request), request_size}),
                   answer, size);
}

const char* pcsc_stringify_error(const LONG /*result*/) {
  return "no answer";
}

}  // extern "C"
}  // namespace belpic::test::in_process
