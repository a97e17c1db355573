#pragma once

#include <string>
#include <vector>

namespace belpic {

/// A library that is opened when it is needed, so that a module loads where it is missing. It stays
/// open for good.
class SharedObject {
 public:
  /// The first of these that opens.
  explicit SharedObject(const std::vector<std::string>& names);

  /// Whether it opened, and has had each function that was asked for.
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  [[nodiscard]] std::string file() const;

  template <class Function>
  void find(const char* name, Function*& function) {
    function = reinterpret_cast<Function*>(address_of(name));
  }

 private:
  void* address_of(const char* name);

  void* handle_ = nullptr;
  bool is_complete_ = false;
};

/// What the host's PC/SC client is called beside a sandbox's copy of the module.
inline constexpr const char* pcsc_copy_name = "belpic-pcsc.so";

}  // namespace belpic
