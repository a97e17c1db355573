#pragma once

#include <winscard.h>

#include "apdu/fork_gate.hpp"

// For this layer's own sources: the other layers see no PC/SC type.
namespace belpic::apdu {

struct Pcsc {
  decltype(&SCardEstablishContext) establish_context;
  decltype(&SCardReleaseContext) release_context;
  decltype(&SCardListReaders) list_readers;
  decltype(&SCardGetStatusChange) get_status_change;
  decltype(&SCardCancel) cancel;
  decltype(&SCardConnect) connect;
  decltype(&SCardDisconnect) disconnect;
  decltype(&SCardStatus) status;
  decltype(&SCardGetAttrib) get_attribute;
  decltype(&SCardControl) control;
  decltype(&SCardBeginTransaction) begin_transaction;
  decltype(&SCardEndTransaction) end_transaction;
  decltype(&SCardTransmit) transmit;
};

/// A binary links pcsc_linked.cpp or pcsc_opened.cpp for this. Throws `no_service`.
[[nodiscard]] const Pcsc& pcsc();

/// Each PC/SC function is called through one of these two.
template <class Function, class... Arguments>
LONG brief_call(Function Pcsc::*function, Arguments... arguments) {
  const ForkGate gate(ForkGate::Call::brief);
  return (pcsc().*function)(arguments...);
}

template <class Function, class... Arguments>
LONG slow_call(Function Pcsc::*function, Arguments... arguments) {
  const ForkGate gate(ForkGate::Call::may_wait);
  return (pcsc().*function)(arguments...);
}

/// Throws the `Error` that a failed PC/SC result stands for.
void check_pcsc(LONG result);

}  // namespace belpic::apdu
