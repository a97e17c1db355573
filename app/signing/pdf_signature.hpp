#pragma once

#include "base/file.hpp"
#include "signing/seed_values.hpp"

namespace belpic::signing {

/// What goes behind a PDF to sign it. The gap, with its `<` and `>`, is for the CMS in hexadecimal.
struct PdfTail {
  std::string bytes;
  std::size_t gap_start = 0;
  std::size_t gap_end = 0;
  Terms terms;
  Plan plan;
  bool follows_signatures = false;
};

/// With room for a CMS of so many bytes. Throws `bad_input` for a PDF that must not be signed.
[[nodiscard]] PdfTail append_signature(const Descriptor& file, const Request& request,
                                       const Signatory& signatory, std::size_t room);

void require_sound_pdf(const Descriptor& file);

// What those two do in a child process, apart from looking at earlier signatures.
[[nodiscard]] PdfTail tail_for(const Descriptor& file, const Request& request,
                               const Signatory& signatory, std::size_t room);
void check_soundness(const Descriptor& file);

}  // namespace belpic::signing
