#pragma once

#include "base/message.hpp"
#include "belpic/isiplus.hpp"

// What the command needs beyond the public interface.
namespace belpic::isiplus {

/// `Card::checks`, with reasons that can be translated.
[[nodiscard]] std::vector<Assessment> assess(const Card& card, std::optional<Date> today = {});

inline constexpr const char* no_barcode =
    phrase("no ISI+ barcode was found; the picture must show the card's back, sharp and close");

}  // namespace belpic::isiplus
