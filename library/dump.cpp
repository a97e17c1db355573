#include "library/dump.hpp"

#include <sys/stat.h>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "identity/tlv.hpp"

namespace belpic::library {
namespace {

namespace fs = std::filesystem;

/// False if nothing is there. Anything but the expected type is an error: a pipe would never end.
bool exists_as(const fs::path& path, fs::file_type expected) {
  std::error_code failure;
  const fs::file_type type = fs::status(path, failure).type();
  if (type == fs::file_type::none) {
    throw Failure(ErrorCode::system, sentence("cannot open {}: {}", {path, failure.message()}));
  }
  if (type != expected && type != fs::file_type::not_found) {
    throw Failure(ErrorCode::bad_input, expected == fs::file_type::directory
                                            ? sentence("{} is not a folder", {path})
                                            : sentence("{} is not an ordinary file", {path}));
  }
  return type == expected;
}

}  // namespace

DumpFiles read_dump(const fs::path& folder) {
  if (!exists_as(folder, fs::file_type::directory)) {
    throw Failure(ErrorCode::bad_input, sentence("there is no folder {}", {folder}));
  }
  DumpFiles files;
  for (const auto& [file, name] : dump_names) {
    if (exists_as(folder / name, fs::file_type::regular)) {
      Bytes contents = read_file(folder / name, identity::max_file_size);
      // Other tools copy the zeros that stand for an absent certificate.
      if (file < CardFile::authentication_certificate || !all_zero(contents)) {
        files[file] = std::move(contents);
      }
    }
  }
  if (files.empty()) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("{} is not a dump: it has no identity.tlv, nor any other card file", {folder}));
  }
  return files;
}

void write_dump(const fs::path& folder, const std::function<std::optional<Bytes>(CardFile)>& read) {
  // Everything is read first: that is the slow part, and the one that gets interrupted.
  std::map<fs::path, Bytes> files;
  for (const auto& [file, name] : dump_names) {
    if (auto contents = read(file)) {
      files[folder / name] = std::move(*contents);
    }
  }
  if (mkdir(folder.c_str(), S_IRWXU) != 0) {
    throw_system_error("cannot create {}: {}", {folder.string()});
  }
  try {
    for (const auto& [path, contents] : files) {
      write_file(path, text_of(contents));
    }
  } catch (const Error&) {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
    throw;
  }
}

}  // namespace belpic::library
