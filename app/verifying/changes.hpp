#pragma once

#include <optional>

#include "verifying/comparer.hpp"

namespace belpic::verifying {

/// What one update did, as a person would see it.
struct Changes {
  /// A signature, or a value in a form. Whether that is allowed depends on earlier signatures.
  struct Entry {
    enum class Kind { new_signature, signed_field, filled_field };

    Kind kind = Kind::new_signature;
    std::string field;
    std::optional<int> shown_on_page;
  };

  std::vector<Entry> entries;
  std::vector<Message> forbidden;
};

/// The signatures that the file has in the end, by field.
struct LaterSignature {
  bool is_timestamp = false;
  std::uint64_t end = 0;
};
using LaterSignatures = std::map<std::string, LaterSignature>;

/// Each rule in here allows one thing, and all else is forbidden.
[[nodiscard]] Changes changes_between(pdf::PdfDocument& before, pdf::PdfDocument& after,
                                      References& references, const LaterSignatures& signatures);

}  // namespace belpic::verifying
