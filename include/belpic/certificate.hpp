#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

#include "belpic/bytes.hpp"
#include "belpic/export.hpp"

namespace belpic {

struct BELPIC_API Certificate {
  Bytes der;
  std::string subject;
  std::string issuer;
  std::chrono::sys_seconds not_before;
  std::chrono::sys_seconds not_after;

  /// Throws `bad_input`.
  [[nodiscard]] static Certificate from_der(ByteView der);

  /// One DER certificate, or any number in PEM or a .p7b, from a file of at most 1 MiB.
  [[nodiscard]] static std::vector<Certificate> load(const std::filesystem::path& file);

  [[nodiscard]] std::string pem() const;
};

}  // namespace belpic
