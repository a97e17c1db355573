#pragma once

#include "evidence/evidence.hpp"
#include "evidence/layout.hpp"

// For this layer's own sources.
namespace belpic::evidence {

/// A signature dictionary, before its CMS is looked at.
struct PdfSignature {
  FieldNode field;
  std::vector<const pdf::Value*> dictionaries;  ///< A widget may repeat its parent's.
  std::optional<Coverage> coverage;             ///< Empty if its /ByteRange is not sound.
  bool is_cut_short = false;
  Bytes cms;

  [[nodiscard]] std::string_view format() const { return field.value["/SubFilter"].name(); }
  [[nodiscard]] bool is_timestamp() const { return format() == "/ETSI.RFC3161"; }
};

/// By what they cover. The revision starts at `header` in the file.
[[nodiscard]] std::vector<PdfSignature> signatures_in(pdf::Revision& revision,
                                                      const pdf::Contents& file,
                                                      std::uint64_t header);

/// Checks each against the file's bytes, and adds it to the evidence.
void add_checked(const std::vector<PdfSignature>& signatures, const pdf::Contents& file,
                 Evidence& into);

/// As that revision has them. It is a certification only if the catalogue names it so.
[[nodiscard]] pdf::Restrictions restrictions_in(const Node& catalogue, const FieldNode& field);

}  // namespace belpic::evidence
