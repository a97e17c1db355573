#include "base/file.hpp"

#include <array>
#include <system_error>

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic {

Descriptor::~Descriptor() {
  if (number_ >= 0) {
    close(number_);
  }
}

void throw_system_error(std::string_view pattern, std::vector<Message> parts) {
  parts.push_back(sentence(std::generic_category().message(errno)));
  throw Failure(ErrorCode::system, sentence(pattern, parts));
}

Descriptor open_file(const std::filesystem::path& path, int flags) {
  Descriptor file(open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, S_IRUSR | S_IWUSR));
  if (!file) {
    throw_system_error("cannot open {}: {}", {path.string()});
  }
  return file;
}

Bytes read_some(int descriptor, const Message& name) {
  std::array<std::uint8_t, 16384> buffer{};
  const ssize_t count = TEMP_FAILURE_RETRY(read(descriptor, buffer.data(), buffer.size()));
  if (count < 0) {
    throw_system_error("cannot read {}: {}", {name});
  }
  return {buffer.begin(), buffer.begin() + count};
}

bool has_input(int descriptor, std::chrono::milliseconds wait) {
  pollfd input{descriptor, POLLIN};
  return TEMP_FAILURE_RETRY(poll(&input, 1, static_cast<int>(wait.count()))) != 0;
}

Bytes read_all(int descriptor, std::size_t limit, const Message& name) {
  const auto require_room = [&](std::size_t size) {
    if (size > limit) {
      throw Failure(ErrorCode::bad_input, sentence("{} is larger than the limit of {} bytes",
                                                   {name, std::to_string(limit)}));
    }
  };
  Bytes all;
  if (struct stat status{}; fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    require_room(static_cast<std::size_t>(status.st_size));
    all.reserve(static_cast<std::size_t>(status.st_size));
  }
  for (Bytes more; !(more = read_some(descriptor, name)).empty();) {
    require_room(all.size() + more.size());
    append(all, more);
  }
  return all;
}

Bytes read_file(const std::filesystem::path& path, std::size_t limit) {
  return read_all(open_file(path, O_RDONLY).get(), limit, path.string());
}

Descriptor open_ordinary_file(const std::filesystem::path& path) {
  Descriptor file = open_file(path, O_RDONLY | O_NONBLOCK);
  if (struct stat status{}; fstat(file.get(), &status) != 0 || !S_ISREG(status.st_mode)) {
    throw Failure(ErrorCode::bad_input, sentence("it is not an ordinary file"));
  }
  return file;
}

std::uint64_t size_of(const Descriptor& file) {
  struct stat status {};
  fstat(file.get(), &status);
  return static_cast<std::uint64_t>(status.st_size);
}

Descriptor file_in_memory(std::string_view contents) {
  Descriptor file(memfd_create("belpic", MFD_CLOEXEC));
  if (!file) {
    throw_system_error("cannot open {}: {}", {phrase("a file in memory")});
  }
  write_all(file.get(), contents, phrase("a file in memory"));
  return file;
}

Descriptor nameless_file() {
  Descriptor file(open(settings::variable("TMPDIR").value_or("/var/tmp").c_str(),
                       O_TMPFILE | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR));
  return file ? std::move(file) : file_in_memory();
}

std::string read_at(const Descriptor& file, std::uint64_t offset, std::size_t size) {
  std::string bytes(size, '\0');
  const ssize_t count =
      TEMP_FAILURE_RETRY(pread(file.get(), bytes.data(), size, static_cast<off_t>(offset)));
  if (count < 0) {
    throw_system_error("cannot read the file: {}");
  }
  bytes.resize(static_cast<std::size_t>(count));
  return bytes;
}

void for_each_part(const Descriptor& file, std::uint64_t start, std::uint64_t end,
                   const std::function<void(std::uint64_t, std::string_view)>& take) {
  constexpr std::uint64_t megabyte = 1U << 20U;
  while (start < end) {
    const auto size = static_cast<std::size_t>(std::min(end - start, megabyte));
    const std::string part = read_at(file, start, size);
    if (part.empty()) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the file became shorter while it was being read"));
    }
    take(start, part);
    start += part.size();
  }
}

void copy_range(const Descriptor& from, std::uint64_t start, std::uint64_t end,
                const Descriptor& to, const Message& name) {
  for_each_part(from, start, end,
                [&](std::uint64_t, std::string_view part) { write_all(to.get(), part, name); });
}

void copy_permissions(const Descriptor& original, const Descriptor& copy) {
  struct stat status {};
  fstat(original.get(), &status);
  mode_t mode = S_IRUSR | (status.st_mode & DEFFILEMODE);
  if (fchown(copy.get(), static_cast<uid_t>(-1), status.st_gid) != 0) {
    mode &= ~mode_t{S_IRWXG} | ((mode & S_IRWXO) << 3U);  // Another group gets what anybody does.
  }
  fchmod(copy.get(), mode);  // FAT has no permissions.
}

std::string path_of(const Descriptor& file) {
  return "/proc/self/fd/" + std::to_string(file.get());
}

void write_all(int descriptor, std::string_view data, const Message& name) {
  while (!data.empty()) {
    const ssize_t count = TEMP_FAILURE_RETRY(write(descriptor, data.data(), data.size()));
    if (count < 0) {
      throw_system_error("cannot write {}: {}", {name});
    }
    data.remove_prefix(static_cast<std::size_t>(count));
  }
}

void write_file(const std::filesystem::path& path, std::string_view data) {
  write_all(open_file(path, O_WRONLY | O_CREAT | O_TRUNC).get(), data, path.string());
}

}  // namespace belpic
