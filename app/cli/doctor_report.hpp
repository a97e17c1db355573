#pragma once

#include "cli/arguments.hpp"

namespace belpic::cli {

/// `belpic doctor --report`. It is for us to read, so it is in English.
Exit print_card_report();

}  // namespace belpic::cli
