#pragma once

#include <optional>
#include <string>

#include "pkcs15/path.hpp"

// The files that describe the application. Every parser throws `bad_input`.
namespace belpic::pkcs15 {

inline constexpr FileId dir_file{0x2F00};
inline constexpr FileId odf_file{0x5031};
inline constexpr FileId token_info_file{0x5032};
inline constexpr FileId default_aodf_file{0x5034};

/// EF(DIR): the folder of the Belpic application, or else of the first PKCS#15 application.
[[nodiscard]] Path parse_dir(ByteView file);

/// EF(ODF): where the directories of objects are.
struct Directories {
  std::optional<Path> private_keys;
  std::optional<Path> certificates;
  Path pins;
};

[[nodiscard]] Directories parse_odf(ByteView file, const Path& application);

struct TokenInfo {
  Bytes serial_number;
  std::string label;
  /// Graphical, electrical, electrical interface and a reserved byte. May be absent.
  Bytes personalisation_versions;
};

[[nodiscard]] TokenInfo parse_token_info(ByteView file);

}  // namespace belpic::pkcs15
