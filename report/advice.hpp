#pragma once

#include "belpic/error.hpp"

namespace belpic::report {

/// Whether it is trouble with the service, the reader or the card.
[[nodiscard]] bool is_about_reaching_card(ErrorCode code);

/// What to do about such trouble, in the user's language.
[[nodiscard]] std::string remedy_for(const Error& error);

}  // namespace belpic::report
