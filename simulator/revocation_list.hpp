#pragma once

#include <chrono>

#include "simulator/certificates.hpp"

namespace belpic::simulator {

struct ListDesign {
  struct Entry {
    Bytes certificate;
    std::chrono::seconds age{0};
    int reason = -1;  ///< A CRLReason, or none.
  };

  std::vector<Entry> entries;
  std::chrono::seconds age{0};
  /// Made-up entries of 35 bytes each. A real issuer's list has megabytes.
  std::size_t others = 0;
  Extensions extensions;
};

/// The DER of a CRL.
[[nodiscard]] Bytes make_revocation_list(const Party& issuer, const ListDesign& design);

}  // namespace belpic::simulator
