#pragma once

#include <cstdlib>

#include "base/bytes.hpp"
#include "belpic/error.hpp"

namespace belpic::test {

/// Each target defines this.
void fuzz(ByteView input);

inline void insist(bool holds) {
  if (!holds) {
    std::abort();
  }
}

/// A parser may refuse its input, but only as bad input.
template <class Parse>
void may_refuse(Parse parse) {
  try {
    static_cast<void>(parse());
  } catch (const Error& error) {
    insist(error.code() == ErrorCode::bad_input);
  }
}

}  // namespace belpic::test

// NOLINTNEXTLINE(misc-definitions-in-headers): each target is one source file.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  belpic::test::fuzz({data, size});
  return 0;
}
