#pragma once

#include "pdf/pages.hpp"
#include "pdf/update.hpp"

// A tagged PDF has a tree that tells a screen reader what is on its pages (PDF/UA).
namespace belpic::signing {

[[nodiscard]] bool is_tagged(pdf::PdfDocument& document);

/// Puts a widget at the end of that tree. Returns the value of its /StructParent.
[[nodiscard]] std::string add_to_structure(pdf::PdfDocument& document, pdf::PdfUpdate& update,
                                           pdf::ObjectId widget, const pdf::Page& page);

}  // namespace belpic::signing
