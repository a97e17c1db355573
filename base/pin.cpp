#include "base/pin.hpp"

#include <algorithm>
#include <cstring>
#include <new>

#include <sys/mman.h>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic {

SecretText::SecretText() {
  void* const page =
      mmap(nullptr, capacity, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) {
    throw std::bad_alloc();
  }
  page_.reset(static_cast<char*>(page));
  // A sandbox may refuse any of these, and the PIN must still work there.
  mlock(page, capacity);
  madvise(page, capacity, MADV_DONTDUMP);
  madvise(page, capacity, MADV_WIPEONFORK);
}

void SecretText::append(std::string_view more) {
  // Byte by byte: a block copy would leave the whole secret in a vector register.
  volatile char* const text = page_.get();
  for (const char character : more.substr(0, capacity - size_)) {
    text[size_++] = character;
  }
}

void SecretText::Release::operator()(char* page) const {
  explicit_bzero(page, capacity);
  munmap(page, capacity);
}

bool Pin::is_well_formed(std::string_view digits) {
  return digits.size() >= min_length && digits.size() <= max_length &&
         std::ranges::all_of(digits, [](char digit) { return digit >= '0' && digit <= '9'; });
}

Pin::Pin(std::string_view digits) {
  if (!is_well_formed(digits)) {
    throw Failure(ErrorCode::pin_malformed,
                  sentence("a PIN is 4 to 12 digits; this entry cost no try"));
  }
  digits_.append(digits);
}

}  // namespace belpic
