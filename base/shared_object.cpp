#include "base/shared_object.hpp"

#include <dlfcn.h>
#include <link.h>

namespace belpic {

SharedObject::SharedObject(const std::vector<std::string>& names) {
  for (auto name = names.begin(); name != names.end() && handle_ == nullptr; ++name) {
    handle_ = dlopen(name->c_str(), RTLD_NOW | RTLD_LOCAL);
  }
  is_complete_ = handle_ != nullptr;
  dlerror();  // The host must not find our failure there.
}

std::string SharedObject::file() const {
  const link_map* entry = nullptr;
  return handle_ != nullptr && dlinfo(handle_, RTLD_DI_LINKMAP, static_cast<void*>(&entry)) == 0
             ? entry->l_name
             : "";
}

void* SharedObject::address_of(const char* name) {
  void* const address = handle_ != nullptr ? dlsym(handle_, name) : nullptr;
  is_complete_ = is_complete_ && address != nullptr;
  return address;
}

}  // namespace belpic
