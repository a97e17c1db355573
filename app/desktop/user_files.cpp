#include "desktop/user_files.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::desktop {

std::filesystem::path home() {
  const auto folder = settings::variable("HOME");
  if (!folder) {
    throw Failure(ErrorCode::bad_input,
                  sentence("HOME is not set, so the browser profiles cannot be found"));
  }
  return *folder;
}

std::string text_if_any(const std::filesystem::path& file) {
  std::error_code absent;
  return is_regular_file(file, absent) ? std::string(text_of(read_file(file, max_settings_size)))
                                       : "";
}

std::vector<std::string> values_in(std::string_view text, std::string_view key) {
  std::vector<std::string> values;
  for (const std::string_view line : split(text, "\r\n")) {
    if (trimmed(line).starts_with(key)) {
      values.emplace_back(trimmed(trimmed(line).substr(key.size())));
    }
  }
  return values;
}

std::vector<std::filesystem::path> children_of(const std::filesystem::path& folder) {
  std::error_code absent;
  std::vector<std::filesystem::path> children(std::filesystem::directory_iterator(folder, absent),
                                              {});
  std::ranges::sort(children);
  return children;
}

}  // namespace belpic::desktop
