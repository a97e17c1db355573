#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "belpic/card_file.hpp"
#include "belpic/identity.hpp"

namespace belpic::identity {

/// A field that has a label.
struct Field {
  CardFile file;
  std::uint8_t tag;
  std::string_view label;
};

[[nodiscard]] const std::vector<Field>& labelled_fields();

/// Throws `bad_input` for an unknown label.
[[nodiscard]] const Field& field_named(std::string_view label);

/// Gathers a `Holder` field by field.
class HolderBuilder {
 public:
  void add(const Field& field, Bytes value);
  [[nodiscard]] Holder build() const { return {Identity(identity_), Address(address_)}; }

 private:
  Identity::Fields identity_;
  Address::Fields address_;
};

/// Empty if the holder lacks the field.
[[nodiscard]] std::optional<Bytes> value_of(const Holder& holder, const Field& field);

}  // namespace belpic::identity
