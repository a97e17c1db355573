#pragma once

#include <winscard.h>

// For this layer's own sources: the other layers see no PC/SC type.
namespace belpic::apdu {

/// Throws the `Error` that a failed PC/SC result stands for.
void check_pcsc(LONG result);

}  // namespace belpic::apdu
