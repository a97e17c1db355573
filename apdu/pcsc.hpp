#pragma once

#include <winscard.h>

#include "apdu/fork_gate.hpp"

// For this layer's own sources: the other layers see no PC/SC type.
namespace belpic::apdu {

/// Each PC/SC function is called through one of these two.
template <class Function, class... Arguments>
LONG brief_call(Function function, Arguments... arguments) {
  const ForkGate gate(ForkGate::Call::brief);
  return function(arguments...);
}

template <class Function, class... Arguments>
LONG slow_call(Function function, Arguments... arguments) {
  const ForkGate gate(ForkGate::Call::may_wait);
  return function(arguments...);
}

/// Throws the `Error` that a failed PC/SC result stands for.
void check_pcsc(LONG result);

}  // namespace belpic::apdu
