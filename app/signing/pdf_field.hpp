#pragma once

#include "signing/pdf_update.hpp"
#include "signing/signing.hpp"

namespace belpic::signing {

/// Makes `signature` the value of the field that the request names, or of a new one.
void attach_signature(PdfDocument& document, PdfUpdate& update, const Request& request,
                      const std::string& signature);

}  // namespace belpic::signing
