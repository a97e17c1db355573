#include "base/temporary_folder.hpp"

#include <cstdlib>

#include "base/file.hpp"
#include "base/settings.hpp"

namespace belpic {

TemporaryFolder::TemporaryFolder() {
  constexpr std::size_t longest_parent = 64;
  const std::string wished = settings::variable("TMPDIR").value_or("");
  const std::string parent =
      wished.starts_with('/') && wished.size() <= longest_parent ? wished : "/tmp";
  std::string name = parent + "/belpic-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw_system_error("cannot make a folder in {}: {}", {parent});
  }
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace belpic
