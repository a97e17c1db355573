#pragma once

#include "belpic/bytes.hpp"
#include "simulator/design.hpp"

namespace belpic::simulator {

/// The fields of a made-up person, with dates counted from today so that the card is always valid.
/// The national number has serial 000, which is never issued.
[[nodiscard]] Fields made_up_identity(HolderKind kind);
[[nodiscard]] Fields made_up_address();

/// The card's simplified TLV.
[[nodiscard]] Bytes encode_fields(const Fields& fields);

}  // namespace belpic::simulator
