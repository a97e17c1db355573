#pragma once

#include "simulator/contents.hpp"

namespace belpic::simulator {

/// Writes EF(DIR), ODF, TokenInfo, AODF, PrKDF and CDF, without padding. The CDF lists the active
/// keys' certificates.
void write_directory_files(CardContents& card, int key_bits);

}  // namespace belpic::simulator
