#include "report/json.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "crypto/encoding.hpp"

namespace belpic::report {
namespace {

struct ToJson {
  Record operator()(std::monostate /*nothing*/) const { return nullptr; }

  template <class Value>
  Record operator()(const Value& value) const {
    return value;
  }
};

const char* name_of(ReaderContents contents) {
  switch (contents) {
    case ReaderContents::identity_card: return "identity_card";
    case ReaderContents::other_card: return "other_card";
    case ReaderContents::busy_card: return "busy_card";
    case ReaderContents::mute_card: return "mute_card";
    default: return "nothing";
  }
}

}  // namespace

Record record_of(const Report& report) {
  Record document = Record::object();
  for (const Section& section : report.sections) {
    Record& object = section.key.empty() ? document : document[section.key] = Record::object();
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
  return document;
}

Record record_of(const std::vector<Reader>& readers) {
  Record list = Record::array();
  for (const Reader& reader : readers) {
    list.push_back({{"name", reader.name}, {"contents", name_of(reader.contents)}});
  }
  return {{"readers", list}};
}

Record record_of(const PinStatus& status) {
  return {{"tries_left", status.tries_left ? Record(*status.tries_left) : Record()},
          {"pinpad", status.has_pinpad}};
}

Record record_of(const std::optional<Bytes>& bytes) {
  return bytes ? Record(crypto::to_base64(*bytes)) : Record();
}

std::string to_json(const Report& report, JsonLayout layout) {
  return json_text(record_of(report), layout);
}

std::string json_text(const Record& record, JsonLayout layout) {
  const std::string dumped = record.dump(layout == JsonLayout::indented ? 2 : -1, ' ', false,
                                         Record::error_handler_t::replace);
  // JSON lets C1 and bidirectional controls through, and this often goes to a terminal.
  std::string text;
  for (const std::string_view line : split(dumped, "\n")) {
    text += printable(line) + '\n';
  }
  return text;
}

Record parse_record(ByteView contents) {
  const auto limit_depth = [](int depth, Record::parse_event_t, const Record&) {
    constexpr int max_depth = 16;
    if (depth > max_depth) {
      throw PastLimit(sentence("its JSON nests deeper than the limit of 16"));
    }
    return true;
  };
  const std::string text = to_utf8(unwrap_text_file(text_of(contents)));
  try {
    if (Record record = Record::parse(trimmed(text), limit_depth); record.is_object()) {
      return record;
    }
  } catch (const Record::parse_error& error) {
    const std::string_view sound(text.data(), std::min(error.byte, text.size()));
    throw Failure(ErrorCode::bad_input,
                  sentence("it is not JSON, from line {} on",
                           {std::to_string(1 + std::ranges::count(sound, '\n'))}));
  } catch (const Record::out_of_range&) {
    throw Failure(ErrorCode::bad_input, sentence("its JSON holds a number that is too large"));
  }
  throw Failure(ErrorCode::bad_input, sentence("it is not a JSON object"));
}

}  // namespace belpic::report
