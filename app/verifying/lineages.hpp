#pragma once

#include "verifying/judge.hpp"

// For this layer's own sources.
namespace belpic::verifying {

/// Finds who vouches for each certificate and what they said of it, once however often it signed.
class Lineages {
 public:
  struct Found {
    const trust::Path* path = nullptr;  ///< Null if nobody trusted does.
    Lineage lineage;
  };

  Lineages(const evidence::ValidationData& data, const trust::Trust& trust, const Replies& replies)
      : data_(data), trust_(trust), replies_(replies) {}

  /// Of several paths whose anchors may vouch for that, one that did so at that time and was in
  /// date.
  [[nodiscard]] Found of(const crypto::SharedCertificate& certificate, trust::Use use, Time time);
  [[nodiscard]] const std::vector<trust::Path>& paths_of(
      const crypto::SharedCertificate& certificate);

 private:
  [[nodiscard]] Lineage along(const trust::Path& path);

  const evidence::ValidationData& data_;
  const trust::Trust& trust_;
  const Replies& replies_;
  std::map<crypto::SharedCertificate, std::vector<trust::Path>> paths_;
  std::map<std::pair<crypto::SharedCertificate, const X509_PUBKEY*>,
           evidence::ValidationData::Statements>
      statements_;
};

}  // namespace belpic::verifying
