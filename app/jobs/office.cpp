#include "jobs/office.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "online/address.hpp"
#include "report/json.hpp"

namespace belpic::jobs {
namespace {

constexpr const char* office_file = "/etc/belpic/settings.json";
constexpr std::size_t max_office_size = 65536;

void take_setting(const std::string& key, const report::Record& value, OfficeDefaults& office) {
  const auto require = [&key](bool holds, const char* what) {
    if (!holds) {
      throw Failure(ErrorCode::bad_input, sentence("{} must be {}", {key, what}));
    }
  };
  if (key == "version") {
    require(value == 1, "1");
  } else if (key == "timestamp_service") {
    require(value.is_string() && online::is_web_address(value), phrase("an http or https address"));
    office.timestamp_service = value;
  } else if (key == "online") {
    require(value.is_boolean(), phrase("true or false, without quotes"));
    office.is_online = value;
  } else if (key == "allowed_origins") {
    require(value.is_array() && std::ranges::all_of(value, &report::Record::is_string),
            phrase("a list of origins, in square brackets"));
    for (const report::Record& origin : value) {
      office.allowed_origins.push_back(online::exact_origin(origin));
    }
  } else if (key == "port") {
    require(value.is_number_integer() && value >= 1 && value <= UINT16_MAX,
            phrase("a number from 1 to 65535"));
    office.port = value.get<std::uint16_t>();
  } else if (key != "$schema") {
    // A misspelt one would otherwise leave the administrator believing that it holds.
    throw Failure(ErrorCode::bad_input, sentence("there is no setting '{}'", {key}));
  }
}

}  // namespace

OfficeDefaults OfficeDefaults::load() {
  OfficeDefaults office;
  // A link that leads nowhere, or a folder that is closed to us, is not an absent file.
  if (std::error_code unknown; std::filesystem::symlink_status(office_file, unknown).type() ==
                               std::filesystem::file_type::not_found) {
    return office;
  }
  const Bytes contents =
      read_all(open_ordinary_file(office_file).get(), max_office_size, std::string(office_file));
  try {
    const report::Record settings = report::parse_record(contents);
    for (const auto& [key, value] : settings.items()) {
      take_setting(key, value, office);
    }
  } catch (const Error& error) {
    throw Failure(error.code(), about(office_file, message_of(error)));
  }
  return office;
}

}  // namespace belpic::jobs
