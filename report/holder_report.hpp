#pragma once

#include "belpic/identity.hpp"
#include "report/report.hpp"

namespace belpic::report {

/// `identity` and `address`, with the fields that the holder has.
[[nodiscard]] std::vector<Section> holder_sections(const Holder& holder);

/// `raw_identity` and `raw_address`: every field by its tag, in hexadecimal, for JSON only.
[[nodiscard]] std::vector<Section> raw_sections(const Holder& holder);

/// Of a card that a BDX118 sent.
[[nodiscard]] Report unverified_report(const Holder& holder);

[[nodiscard]] Row gender_row(std::optional<Gender> gender, const std::string& as_written = {});

}  // namespace belpic::report
