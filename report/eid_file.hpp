#pragma once

#include "report/reading.hpp"

// The files of the official viewer.
namespace belpic::report {

inline constexpr std::size_t max_eid_size = std::size_t{1} << 20U;

/// Version 4. The reading must hold the certificates.
[[nodiscard]] std::string to_eid(const Reading& reading);

/// Version 4, which is XML, or the binary version 3. Throws `bad_input`.
[[nodiscard]] Source parse_eid(ByteView contents);

}  // namespace belpic::report
