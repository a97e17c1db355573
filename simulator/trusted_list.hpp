#pragma once

#include <chrono>
#include <optional>

#include "simulator/certificates.hpp"

namespace belpic::simulator {

/// A trusted list (ETSI TS 119 612), or with the territory EU the list of those. Tests change its
/// members.
struct TrustedList {
  struct Entry {
    std::string type = "CA/QC";
    std::string status = "granted";
    std::chrono::seconds age = std::chrono::days(730);
    std::vector<std::string> purposes{"ForeSignatures", "ForeSeals"};
    /// Qualifiers with spaces between them, and the XML of a `CriteriaList`.
    std::vector<std::pair<std::string, std::string>> rules;
  };
  struct Service {
    Bytes certificate;
    std::vector<Entry> history{{}};  ///< The present one first.
  };
  struct Pointer {
    std::string territory;
    std::string address;
    std::vector<Bytes> signers;
  };

  std::string territory = "BE";
  int sequence = 1;
  int version = 6;
  std::chrono::seconds age{0};
  /// From its issue. None for one that is closed.
  std::optional<std::chrono::seconds> life = std::chrono::days(180);
  std::vector<std::string> notices_and_pivots;
  std::vector<Pointer> pointers;
  std::vector<Service> services;
  bool has_pss = false;  ///< As Germany's, for an RSA key.

  /// It is written in canonical form, so signing it takes no XML library.
  [[nodiscard]] std::string signed_by(const Key& key, ByteView certificate) const;
};

}  // namespace belpic::simulator
