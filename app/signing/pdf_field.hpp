#pragma once

#include "pdf/update.hpp"
#include "signing/signing.hpp"

namespace belpic::signing {

using namespace pdf;

/// Makes `signature` the value of the field that the request names, or of a new one.
void attach_signature(PdfDocument& document, PdfUpdate& update, const Request& request,
                      const std::string& signature);

}  // namespace belpic::signing
