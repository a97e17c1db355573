#pragma once

#include "base/draft.hpp"
#include "evidence/reading.hpp"
#include "signing/signing.hpp"

// Adding to a signed file what lets it be confirmed offline, after its certificates have ended.
namespace belpic::signing {

struct Preservation {
  verifying::Durability reached;
  /// Why that is not B-LTA for a PDF, or B-LT for a signature file.
  std::optional<Message> shortfall;
  bool has_changed = false;
  /// The shortfall is what a step would have shown, such as a revocation.
  bool would_harm = false;
};

/// The draft holds the signed file, and `source` says how to read it. Each step that fails, or that
/// would make a verdict worse, is taken back and ends the work.
[[nodiscard]] Preservation preserve(Draft& draft, evidence::Source source,
                                    const Services& services);

/// Throws unless the timestamp service answers and is trusted, and the issuers answer and call the
/// certificate good. So a PIN is not spent on a signature that could not be made to last.
void require_services(const Signatory& signatory, const Services& services);

}  // namespace belpic::signing
