#pragma once

#include "signing/pdf_signature.hpp"
#include "signing/validation_material.hpp"

// Updates that go behind a signed PDF. They are for a child process, and for this layer's own
// sources.
namespace belpic::signing {

/// With a gap for the token of a document timestamp, in a new invisible field.
[[nodiscard]] PdfTail timestamp_tail(const evidence::Source& source);

/// Adds to the document's security store (/DSS) what that lacks. Empty if that is nothing.
[[nodiscard]] std::string store_tail(const evidence::Source& source,
                                     const ValidationMaterial& material);

}  // namespace belpic::signing
