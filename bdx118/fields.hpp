#pragma once

#include "belpic/bdx118.hpp"

// The reader's fields, and how they relate to the card's.
namespace belpic::bdx118 {

[[nodiscard]] bool is_reserved(Field field);

/// The fields that produce a frame.
[[nodiscard]] std::vector<Field> sent_fields(const Format& format);

/// The data that the reader sends for a field; none if the card lacks it.
[[nodiscard]] std::string data_of(const Holder& holder, Field field);

[[nodiscard]] Holder to_holder(const std::vector<Field>& fields,
                               const std::vector<std::string>& data);

/// Whether a card could hold this in that field. Without ids, nothing else tells fields apart.
[[nodiscard]] bool could_be(Field field, std::string_view data);

[[nodiscard]] bool is_hexadecimal(std::string_view text);

}  // namespace belpic::bdx118
