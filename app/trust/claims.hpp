#pragma once

#include <set>

#include "crypto/openssl.hpp"
#include "trust/anchor.hpp"

// For this layer's own sources.
namespace belpic::trust {

enum class CertificateType { signature, seal, web };

/// What a certificate says of itself, in its `qcStatements` and its policies.
struct Claims {
  explicit Claims(X509& certificate);

  /// Whether a list's rule is about it.
  [[nodiscard]] bool meets(const Criterion& criterion) const;

  Time issued;
  bool is_qualified = false;
  bool has_device = false;
  std::set<CertificateType> types;

 private:
  void read_statements(ByteView der);

  std::set<std::string> key_usages_;
  std::set<std::string> policies_;
  std::set<std::string> extended_usages_;
  std::set<std::string> name_parts_;
};

}  // namespace belpic::trust
