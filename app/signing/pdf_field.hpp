#pragma once

#include "pdf/update.hpp"
#include "signing/pdf_rules.hpp"

namespace belpic::signing {

/// Makes `signature` the value of the field that the request names, or of a new one, and draws its
/// stamp.
[[nodiscard]] Plan attach_signature(pdf::PdfDocument& document, const DocumentRules& rules,
                                    pdf::PdfUpdate& update, const Request& request,
                                    const std::string& signature);

}  // namespace belpic::signing
