#pragma once

#include "verifying/judge.hpp"

// For this layer's own sources.
namespace belpic::verifying {

/// Finds who vouches for each certificate and what they said of it, once however often it signed.
class Lineages {
 public:
  struct Found {
    std::optional<trust::Path> path;  ///< Empty if nobody trusted does.
    Lineage lineage;
  };

  Lineages(const evidence::ValidationData& data, const trust::Trust& trust, const Replies& replies)
      : data_(data), trust_(trust), replies_(replies) {}

  /// Of several paths, one that was in date at that time.
  [[nodiscard]] const Found& of(const crypto::SharedCertificate& certificate, Time time);

 private:
  [[nodiscard]] Lineage along(const trust::Path& path);

  const evidence::ValidationData& data_;
  const trust::Trust& trust_;
  const Replies& replies_;
  std::map<crypto::SharedCertificate, std::vector<Found>> known_;
  std::map<std::pair<crypto::SharedCertificate, const X509_PUBKEY*>,
           evidence::ValidationData::Statements>
      statements_;
};

}  // namespace belpic::verifying
