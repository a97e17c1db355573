#pragma once

#include <algorithm>
#include <span>

#include "module/refusal.hpp"

namespace belpic::module {

template <class T>
T& required(T* pointer) {
  if (pointer == nullptr) {
    throw Refusal(CKR_ARGUMENTS_BAD, "a pointer is null");
  }
  return *pointer;
}

/// Null is fine for an empty array.
template <class T>
std::span<T> array_of(T* first, CK_ULONG count) {
  return count == 0 ? std::span<T>() : std::span<T>(&required(first), count);
}

/// Cryptoki's way to return an array: a null buffer asks for the length.
template <class T>
class Output {
 public:
  Output(T* buffer, CK_ULONG* length) : buffer_(buffer), length_(required(length)) {}

  /// Tells the caller the length. False if that was all that it asked.
  [[nodiscard]] bool make_room(std::size_t length) const {
    const bool fits = buffer_ == nullptr || length <= length_;
    length_ = length;
    require(fits, CKR_BUFFER_TOO_SMALL, "the buffer is too small");
    return buffer_ != nullptr;
  }

  void write(std::span<const T> values) const {
    if (make_room(values.size())) {
      std::ranges::copy(values, buffer_);
    }
  }

 private:
  T* buffer_;
  CK_ULONG& length_;
};

}  // namespace belpic::module
