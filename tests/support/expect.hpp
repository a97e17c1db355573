#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include <gmock/gmock.h>

#include "belpic/error.hpp"

namespace belpic::test {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

/// The `Error` that the steps throw, if any.
template <class Steps>
std::optional<Error> error_from(Steps steps) {
  try {
    static_cast<void>(steps());
    return std::nullopt;
  } catch (const Error& error) {
    return error;
  }
}

template <class Steps>
std::optional<ErrorCode> code_from(Steps steps) {
  const auto error = error_from(steps);
  return error ? std::optional(error->code()) : std::nullopt;
}

template <class Steps>
std::string message_from(Steps steps) {
  const auto error = error_from(steps);
  return error ? error->what() : "(nothing was thrown)";
}

/// The public test files. They are no part of the project, and tests skip without them.
inline std::filesystem::path shared_folder() {
  return std::filesystem::path(BELPIC_SOURCE_DIR).parent_path() / "shared";
}

}  // namespace belpic::test
