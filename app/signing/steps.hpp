#pragma once

#include "base/draft.hpp"
#include "signing/cms.hpp"

// The steps of `sign`. Each takes only what the one before it returned.
namespace belpic::signing {

/// A document with all that can be written before the PIN.
struct Prepared {
  /// In a PDF: the hexadecimal string for the CMS, with its `<` and `>`.
  struct Gap {
    std::uint64_t start = 0;
    std::uint64_t end = 0;
  };

  std::unique_ptr<Draft> draft;
  Plan plan;
  std::optional<Gap> gap;
  Bytes content_digest;
  Cms cms;  ///< It has the digest to sign.
  bool needs_timestamp = false;
  std::string password;
  Descriptor content;  ///< The file that was read.
};

/// Refuses all that can be refused, a full disk too.
[[nodiscard]] Prepared prepare(const Request& request, const Signatory& signatory,
                               const Progress& progress);

struct Finished {
  std::unique_ptr<Draft> draft;  ///< Not published yet.
  std::optional<Message> timestamp_failure;
};

/// Puts the signature in, with a timestamp if there is a service, and verifies what is on the disk.
[[nodiscard]] Finished finish(Prepared prepared, ByteView signature, const Services& services,
                              const Progress& progress);

}  // namespace belpic::signing
