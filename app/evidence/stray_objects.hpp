#pragma once

#include "evidence/references.hpp"
#include "pdf/frame.hpp"

namespace belpic::evidence {

/// A reader that rebuilds the table of objects, as poppler does after one bad reference, takes the
/// last definition of each that it finds in the text. This is the offset of the last thing that it
/// would take and the table does not. Without `references`, only objects in the table count.
[[nodiscard]] std::optional<std::uint64_t> last_stray_in(const pdf::Landmarks& landmarks,
                                                         pdf::Revision& latest,
                                                         const References* references);

/// Whether an object stream that is itself unchanged is now unpacked by other numbers.
[[nodiscard]] bool unpacks_otherwise(pdf::Revision& latest, const pdf::Ids& changed);

}  // namespace belpic::evidence
