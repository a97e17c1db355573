#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace belpic::jobs {

/// What the administrator chose for every user, in /etc/belpic/settings.json. An option, or the
/// user's own choice, goes before it.
struct OfficeDefaults {
  std::string timestamp_service;
  bool is_online = false;
  std::vector<std::string> allowed_origins;
  std::optional<std::uint16_t> port;

  /// The file may be absent. Throws, with its name, for anything in it that is not understood.
  [[nodiscard]] static OfficeDefaults load();
};

}  // namespace belpic::jobs
