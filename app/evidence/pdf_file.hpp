#pragma once

#include "evidence/reading.hpp"

// For this layer's own sources.
namespace belpic::evidence {

/// Adds the signatures of a PDF. Throws `bad_input`.
void read_pdf(const Source& source, Evidence& into);

}  // namespace belpic::evidence
