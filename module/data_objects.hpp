#pragma once

#include "module/object.hpp"
#include "token/token.hpp"

namespace belpic::module {

/// The holder's files and fields and the chip's facts, under the labels of eid-mw's SDK. Making
/// them reads nothing, and each reads only its own file.
[[nodiscard]] std::vector<Object> data_objects(token::Token& token);

}  // namespace belpic::module
