#include "fuzz.hpp"
#include "verifying/verifying.hpp"

// Nothing that a fuzzer makes comes from Belgium.
void belpic::test::fuzz(ByteView input) {
  may_refuse([&] {
    insist(!verifying::verify(file_in_memory(text_of(input)),
                              {.content = [] { return file_in_memory("content"); }})
                .is_verified());
  });
}
