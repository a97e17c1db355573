#pragma once

#include "base/file.hpp"
#include "pdf/update.hpp"
#include "signing/pdf_rules.hpp"
#include "signing/seed_values.hpp"

namespace belpic::signing {

/// What goes behind a PDF to sign it. The gap, with its `<` and `>`, is for the CMS in hexadecimal.
struct PdfTail {
  std::string bytes;
  std::size_t gap_start = 0;
  std::size_t gap_end = 0;
  Terms terms;
  Plan plan;
  /// It follows other signatures or is very large, so it is judged before the PIN.
  bool needs_trial = false;
};

/// With room for a CMS of so many bytes. Throws `bad_input` for a PDF that must not be signed.
[[nodiscard]] PdfTail append_signature(const Descriptor& file, const Request& request,
                                       const Signatory& signatory, std::size_t room);

void require_sound_pdf(const Descriptor& file, const std::string& password);

[[nodiscard]] std::unique_ptr<pdf::PdfDocument> open_for_update(const Descriptor& file,
                                                                const std::string& password);

/// Adds that dictionary, with its /ByteRange and a gap, as the value of a field.
[[nodiscard]] PdfTail tail_with(pdf::PdfEntries signature, pdf::PdfDocument& document,
                                const DocumentRules& rules, const Request& request,
                                std::size_t room);

// What the first two do in a child process, apart from looking at earlier signatures.
[[nodiscard]] PdfTail tail_for(const Descriptor& file, const Request& request,
                               const Signatory& signatory, std::size_t room);
void check_soundness(const Descriptor& file, const std::string& password = {});

}  // namespace belpic::signing
