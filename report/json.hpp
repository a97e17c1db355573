#pragma once

#include <nlohmann/json.hpp>

#include "library/card_internals.hpp"
#include "report/report.hpp"

// The JSON that programs get, from the command, the viewer and the C interface alike. Each has its
// schema in docs/schemas.
namespace belpic::report {

using Record = nlohmann::ordered_json;

[[nodiscard]] Record record_of(const Report& report);
[[nodiscard]] Record record_of(const Proof& proof);
[[nodiscard]] Record record_of(const std::vector<Reader>& readers);
[[nodiscard]] Record record_of(const PinStatus& status);

/// In Base64, or null.
[[nodiscard]] Record record_of(const std::optional<Bytes>& bytes);

/// Safe for a terminal, and with a final line end.
[[nodiscard]] std::string json_text(const Record& record, JsonLayout layout);

/// From a file in any common encoding. Throws `bad_input` for what is not one object, or nests
/// deeper than 16.
[[nodiscard]] Record parse_record(ByteView contents);

}  // namespace belpic::report
