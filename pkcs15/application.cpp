#include "pkcs15/application.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "pkcs15/entries.hpp"

namespace belpic::pkcs15 {
namespace {

constexpr der::Tag application_template{0x61};
constexpr der::Tag application_id{0x4F};
constexpr der::Tag application_path{0x51};
constexpr der::Tag discretionary_data{0x73};

struct Application {
  bool is_pkcs15 = false;
  bool is_belpic = false;
  std::optional<Path> path;
};

Application parse_application(ByteView contents) {
  Application application;
  for (const auto& [tag, value] : entries_of(contents)) {
    if (tag == application_id) {
      application.is_pkcs15 = to_hex(value) == "A000000177504B43532D3135" ||  // Belpic's own RID
                              to_hex(value) == "A000000063504B43532D3135";
    } else if (tag == application_path) {
      application.path = Path().resolve(value);
    } else if (tag == discretionary_data) {
      const auto identifier = der::DerReader(value).read_if(der::Tag::object_identifier);
      application.is_belpic = identifier && to_hex(*identifier) == "603802";  // 2.16.56.2
    }
  }
  return application;
}

}  // namespace

Path parse_dir(ByteView file) {
  std::optional<Path> first;
  for (const auto& [tag, contents] : entries_of(file)) {
    const Application entry =
        tag == application_template ? parse_application(contents) : Application();
    if (entry.path && entry.is_belpic) {
      return *entry.path;
    }
    if (entry.is_pkcs15 && !first) {
      first = entry.path;
    }
  }
  if (!first) {
    throw Failure(ErrorCode::bad_input, sentence("it lists no PKCS#15 application"));
  }
  return *first;
}

Directories parse_odf(ByteView file, const Path& application) {
  Directories directories{.pins = application / default_aodf_file};
  for (const auto& [tag, contents] : entries_of(file)) {
    der::DerReader entry(contents);
    if (tag == der::constructed_context(0)) {
      directories.private_keys = read_path(entry, application);
    } else if (tag == der::constructed_context(4)) {
      directories.certificates = read_path(entry, application);
    } else if (tag == der::constructed_context(8)) {
      directories.pins = read_path(entry, application);
    }
  }
  if (!directories.private_keys && !directories.certificates) {
    throw Failure(ErrorCode::bad_input, sentence("it lists neither keys nor certificates"));
  }
  return directories;
}

TokenInfo parse_token_info(ByteView file) {
  der::DerReader fields = der::DerReader(file).enter(der::Tag::sequence);
  fields.read(der::Tag::integer);
  TokenInfo info{.serial_number = to_bytes(fields.read(der::Tag::octet_string))};
  while (!fields.at_end()) {
    const auto [tag, contents] = fields.next();
    if (tag == der::context(0)) {
      info.label = text_of(contents);
    } else if (tag == der::context(30)) {
      info.personalisation_versions = to_bytes(contents);
    }
  }
  return info;
}

}  // namespace belpic::pkcs15
