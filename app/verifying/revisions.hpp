#pragma once

#include "pdf/document.hpp"
#include "verifying/pdf_signatures.hpp"

namespace belpic::verifying {

/// Sets each signature's `changes`, by going from one signed revision to the next and on to the
/// end.
void judge_changes(pdf::PdfDocument& latest, std::vector<PdfSignature>& signatures);

[[nodiscard]] Finding needs_repair();

}  // namespace belpic::verifying
