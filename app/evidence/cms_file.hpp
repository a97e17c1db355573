#pragma once

#include "evidence/reading.hpp"

namespace belpic::evidence {

/// Whether it starts as CMS does, in any of its encodings.
[[nodiscard]] bool starts_as_cms(const Descriptor& file);

/// Without its armour, if it has one.
[[nodiscard]] Bytes encoded_cms_in(const Descriptor& file);

/// Adds the signatures of a .p7s or .p7m, and returns the content that it holds, if any. Throws
/// `bad_input`.
std::shared_ptr<const Descriptor> read_cms(const Source& source, Evidence& into);

}  // namespace belpic::evidence
