#pragma once

#include "pdf/update.hpp"

// How a signature's widget looks. Both give its /Rect and /AP.
namespace belpic::signing {

using namespace pdf;

using Box = PdfObject::Rectangle;

/// Empty for an invisible widget.
[[nodiscard]] std::optional<Box> box_of(const PdfObject& widget);

/// Upright as the page is shown. With no box, it goes at the bottom right, above earlier
/// signatures.
[[nodiscard]] PdfEntries stamp_on(const Page& page, const std::optional<Box>& box,
                                  const std::vector<std::string>& lines, PdfUpdate& update);

[[nodiscard]] PdfEntries no_stamp(PdfUpdate& update);

}  // namespace belpic::signing
