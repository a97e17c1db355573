#pragma once

#include "belpic/belpic.h"
#include "c_api/loans.hpp"

// What each function of the C interface does before and after its work.
namespace belpic::c_api {

/// Gives the caller what `work` returns, or the message of what it throws. Empty is no text.
belpic_status guarded(char** text, const std::function<std::string()>& work);

/// By reference, since a copy of `work` could fail for memory before the guard is up.
template <class Work>
belpic_status answer(char** text, const Work& work) {
  return guarded(text, std::cref(work));
}

[[noreturn]] void throw_bad_argument(const char* name);

/// Null is fine for no bytes.
[[nodiscard]] ByteView bytes_at(const void* bytes, std::size_t size);

/// The handle is null unless `make` succeeds.
template <class Handle, class Make>
belpic_status open_handle(Handle** handle, char** text, Make make) {
  return answer(text, [&] {
    if (handle == nullptr) {
      throw_bad_argument("the place for the handle");
    }
    *handle = nullptr;
    *handle = static_cast<Handle*>(lend_handle(make()));
    return std::string();
  });
}

template <class Value, class Work>
belpic_status with_handle(const void* handle, char** text, Work work) {
  return answer(text, [&] {
    const std::shared_ptr<Lent> lent = find_lent(handle);
    if (!lent || !std::holds_alternative<Value>(lent->value)) {
      throw_bad_argument("the handle");
    }
    const std::scoped_lock lock(lent->turn);
    return work(std::get<Value>(lent->value));
  });
}

}  // namespace belpic::c_api
