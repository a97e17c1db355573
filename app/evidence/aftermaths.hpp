#pragma once

#include "evidence/pdf_signatures.hpp"
#include "evidence/stored_data.hpp"
#include "pdf/frame.hpp"

// For this layer's own sources.
namespace belpic::evidence {

/// A PDF as it is now.
struct OpenPdf {
  pdf::Contents file;
  std::uint64_t header = 0;
  pdf::FileEnd end;  ///< From the header.
  bool is_repaired = false;
  std::unique_ptr<pdf::PdfDocument> document;
  std::unique_ptr<pdf::Revision> revision;
  std::vector<PdfSignature> signatures;
};

/// Opens the file as cut at each signature, and notes in its counterpart what has come since.
void read_aftermaths(const OpenPdf& pdf, StoredData& stored, std::span<Signature> checked);

}  // namespace belpic::evidence
