#pragma once

#include "belpic/isiplus.hpp"

namespace belpic::isiplus {

/// The XML of the Data Matrix, in UTF-8. Throws `bad_input`.
[[nodiscard]] Document parse_document(std::string_view xml);

}  // namespace belpic::isiplus
