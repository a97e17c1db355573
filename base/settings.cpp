#include "base/settings.hpp"

#include <cstdlib>
#include <filesystem>

namespace belpic::settings {
namespace {

bool switched_off(const std::optional<std::string>& value) {
  return value == "off" || value == "0" || value == "no" || value == "false";
}

}  // namespace

std::optional<std::string> variable(const char* name) {
  const char* const value = secure_getenv(name);
  if (value == nullptr || *value == '\0') {
    return std::nullopt;
  }
  return value;
}

std::optional<std::filesystem::path> xdg_folder(const char* name, const char* usual) {
  if (const auto folder = variable(name); folder && folder->starts_with('/')) {
    return *folder;
  }
  const auto home = variable("HOME");
  return home ? std::optional(std::filesystem::path(*home) / usual) : std::nullopt;
}

std::optional<std::string> log_target() {
  const auto target = variable("BELPIC_LOG");
  return switched_off(target) ? std::nullopt : target;
}

bool pinpad_allowed() {
  return !switched_off(variable("BELPIC_PINPAD"));
}

bool cache_allowed() {
  return !switched_off(variable("BELPIC_CACHE"));
}

std::optional<std::string> pinentry_program() {
  const auto program = variable("BELPIC_PINENTRY");
  if (switched_off(program)) {
    return std::nullopt;
  }
  return program.value_or("pinentry");
}

}  // namespace belpic::settings
