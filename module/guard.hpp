#pragma once

#include "module/instance.hpp"

namespace belpic::module {

/// Logs the exception that is being handled and gives its return code.
[[nodiscard]] CK_RV report_failure(const char* function) noexcept;

/// The C boundary: no exception crosses it.
template <class Body>
CK_RV guard(const char* function, Body body) noexcept {
  try {
    body();
    return CKR_OK;
  } catch (...) {
    return report_failure(function);
  }
}

/// The same for a function that needs `C_Initialize` first. The instance outlives the call, even if
/// another thread finalises meanwhile.
template <class Body>
CK_RV serve(const char* function, Body body) noexcept {
  return guard(function, [&] { body(*current_instance()); });
}

}  // namespace belpic::module
