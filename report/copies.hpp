#pragma once

#include "report/reading.hpp"

// Opening a copy of a card, of whichever kind. Each throws `bad_input`.
namespace belpic::report {

[[nodiscard]] Source source_of(Proof proof);

/// A proof or a .eid file, whose name is for error messages.
[[nodiscard]] Source read_copy(int descriptor, const std::string& name);

/// Those, or a dump.
[[nodiscard]] Source open_copy(const std::filesystem::path& path);

}  // namespace belpic::report
