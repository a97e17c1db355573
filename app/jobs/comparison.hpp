#pragma once

#include "evidence/reading.hpp"
#include "verifying/judgement.hpp"

// A document as one signer saw it, beside what it is now.
namespace belpic::jobs {

/// A number is 0 where the page was added or removed.
struct PagePair {
  int signed_page = 0;
  int page = 0;
  /// Where they differ. The whole page, if that is not known more closely.
  std::vector<pdf::Area> marks;
};

/// In the order that the pages have now, with a removed one where it stood.
[[nodiscard]] std::vector<PagePair> line_up(const verifying::JudgedSignature& signature,
                                            int signed_pages, int pages);

struct Version {
  std::shared_ptr<const Descriptor> drawable;         ///< It needs no password.
  std::vector<std::pair<double, double>> page_sizes;  ///< None unless it is a PDF.
};

struct Comparison {
  std::shared_ptr<const Descriptor> signed_bytes;
  Version as_signed;
  Version now;  ///< Empty if nothing that matters came after the signature.
  std::vector<PagePair> pairs;
};

/// The judgement is that of the source, and its signatures count from 1.
[[nodiscard]] Comparison compare(const evidence::Source& source,
                                 const verifying::Judgement& judgement, std::size_t number);

}  // namespace belpic::jobs
