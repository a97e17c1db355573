#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "belpic/bytes.hpp"

namespace belpic::test {

/// How many times the usual number of cases to try.
inline int effort() {
  const char* const stated = std::getenv("BELPIC_TEST_EFFORT");
  return stated != nullptr ? std::stoi(stated) : 1;
}

/// Checks a RapidCheck property with a fixed seed, so that a run can be repeated.
template <class Property>
void expect_property(Property property, int cases = 300) {
  rc::detail::TestParams parameters;
  parameters.seed = 1830;
  parameters.maxSuccess = cases * effort();
  const auto result =
      rc::detail::checkTestable(std::move(property), rc::detail::TestMetadata(), parameters);
  std::ostringstream message;
  printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

/// From `low` to `high`, both included, whatever size RapidCheck has reached.
template <class Number>
Number any_between(Number low, Number high) {
  return static_cast<Number>(*rc::gen::resize(
      rc::kNominalSize, rc::gen::inRange(static_cast<long>(low), static_cast<long>(high) + 1)));
}

inline std::uint8_t any_byte() {
  return any_between<std::uint8_t>(0, 255);
}

/// The bytes with a few of them changed, and perhaps cut short.
inline Bytes damaged(Bytes bytes) {
  for (int change = any_between(1, 4); change > 0; --change) {
    bytes[any_between<std::size_t>(0, bytes.size() - 1)] = any_byte();
  }
  bytes.resize(std::min(bytes.size(), any_between<std::size_t>(0, 3 * bytes.size())));
  return bytes;
}

}  // namespace belpic::test
