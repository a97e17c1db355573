#include "desktop/locations.hpp"

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::desktop {
namespace {

std::filesystem::path locate(const char* library_subfolder, const std::string& name) {
  const auto here = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  auto installed = (here / BELPIC_BIN_TO_LIB / library_subfolder / name).lexically_normal();
  if (exists(here / name)) {
    return here / name;
  }
  if (!exists(installed)) {
    throw Failure(ErrorCode::system, sentence("{} is missing; install belpic again", {installed}));
  }
  return installed;
}

}  // namespace

std::filesystem::path module_path() {
  return locate("pkcs11", module_name);
}

std::filesystem::path simulator_driver_path() {
  return locate("belpic", "belpic-simulator-driver.so");
}

}  // namespace belpic::desktop
