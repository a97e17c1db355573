#include "base/log.hpp"

#include <fcntl.h>
#include <unistd.h>

#include "base/file.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"

namespace belpic {

void log(std::initializer_list<std::string_view> parts) noexcept try {
  const auto target = settings::log_target();
  if (!target) {
    return;
  }
  std::string line = "belpic[" + std::to_string(getpid()) + "]: ";
  for (const std::string_view part : parts) {
    line += printable(part);
  }
  line += '\n';
  if (*target == "stderr") {
    write_all(STDERR_FILENO, line, "the log");
  } else {
    // Opened for each line, so that the host finds no stray descriptor and may rotate the file.
    write_all(open_file(*target, O_WRONLY | O_APPEND | O_CREAT).get(), line, "the log");
  }
} catch (const std::exception&) {
  // A log that cannot be written must not fail the operation that it describes.
}

}  // namespace belpic
