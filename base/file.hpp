#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/message.hpp"
#include "belpic/bytes.hpp"

namespace belpic {

/// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  [[nodiscard]] int release() { return std::exchange(number_, -1); }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_ = -1;
};

/// Throws `system`, with a `sentence` whose last part is the text of errno.
[[noreturn]] void throw_system_error(std::string_view pattern, std::vector<Message> parts = {});

/// Close-on-exec. A file that it creates is for its owner only.
[[nodiscard]] Descriptor open_file(const std::filesystem::path& path, int flags);

/// The next bytes, as many as have arrived; none at the end. `name` is for error messages.
[[nodiscard]] Bytes read_some(int descriptor, const Message& name);

/// Whether something can be read, or the input ends, within that time.
[[nodiscard]] bool has_input(int descriptor, std::chrono::milliseconds wait);

/// Everything up to the end. Throws `bad_input` past `limit` bytes: for a file, before reading it.
[[nodiscard]] Bytes read_all(int descriptor, std::size_t limit, const Message& name);
[[nodiscard]] Bytes read_file(const std::filesystem::path& path, std::size_t limit);

/// For reading. Throws `bad_input` for a folder, pipe or device, without waiting on it.
[[nodiscard]] Descriptor open_ordinary_file(const std::filesystem::path& path);
[[nodiscard]] std::uint64_t size_of(const Descriptor& file);

/// One that has no name and is never on a disk, so nothing of it outlives the process.
[[nodiscard]] Descriptor file_in_memory(std::string_view contents = {});

/// The same for one that may be large: on a disk, if there is one that can do without a name.
[[nodiscard]] Descriptor nameless_file();

/// Up to `size` bytes from that place in a file.
[[nodiscard]] std::string read_at(const Descriptor& file, std::uint64_t offset, std::size_t size);

/// Hands over a range of a file, a megabyte at a time, each with its offset.
void for_each_part(const Descriptor& file, std::uint64_t start, std::uint64_t end,
                   const std::function<void(std::uint64_t, std::string_view)>& take);

/// Writes a range of a file to another. `name` is that one's, for error messages.
void copy_range(const Descriptor& from, std::uint64_t start, std::uint64_t end,
                const Descriptor& to, const Message& name);

/// The copy becomes as private as its original, and no more. Its owner can always read it.
void copy_permissions(const Descriptor& original, const Descriptor& copy);

/// A name by which this process can open the file again.
[[nodiscard]] std::string path_of(const Descriptor& file);

void write_all(int descriptor, std::string_view data, const Message& name);

/// Creates the file for its owner only, or replaces its contents.
void write_file(const std::filesystem::path& path, std::string_view data);

}  // namespace belpic
