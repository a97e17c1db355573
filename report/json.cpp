#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "report/report.hpp"

namespace belpic::report {
namespace {

using Json = nlohmann::ordered_json;

struct ToJson {
  Json operator()(std::monostate /*nothing*/) const { return nullptr; }

  template <class Value>
  Json operator()(const Value& value) const {
    return value;
  }
};

}  // namespace

std::string to_json(const Report& report, JsonLayout layout) {
  Json document = Json::object();
  for (const Section& section : report.sections) {
    Json& object = section.key.empty() ? document : document[section.key] = Json::object();
    for (const Row& row : section.rows) {
      if (!row.key.empty()) {
        object[row.key] = std::visit(ToJson(), row.value);
      }
    }
  }
  for (const Assessment& check : report.checks) {
    document["checks"][check.name] = {{"status", name_of(check.status)},
                                      {"reason", check.reason.english()}};
  }
  const std::string dumped = document.dump(layout == JsonLayout::indented ? 2 : -1, ' ', false,
                                           Json::error_handler_t::replace);
  // JSON lets C1 and bidirectional controls through, and this often goes to a terminal.
  std::string text;
  for (const std::string_view line : split(dumped, "\n")) {
    text += printable(line) + '\n';
  }
  return text;
}

}  // namespace belpic::report
