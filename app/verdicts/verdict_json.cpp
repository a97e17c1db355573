#include <algorithm>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "base/time_text.hpp"
#include "report/report.hpp"
#include "verdicts/verdict_report.hpp"

namespace belpic::verdicts {
namespace {

using Record = nlohmann::ordered_json;

Record or_null(const std::string& text) {
  return text.empty() ? Record() : Record(text);
}

Record number_of(const std::optional<std::size_t>& index) {
  return index ? Record(*index + 1) : Record();
}

Record record_of(const std::optional<verifying::Time>& time) {
  return time ? Record(iso_time(*time)) : Record();
}

Record record_of(const std::optional<verifying::Person>& who) {
  return who ? Record{{"name", who->name},
                      {"national_number", or_null(who->national_number)},
                      {"issuer", who->issuer},
                      {"organisation", or_null(who->organisation)},
                      {"country", or_null(who->country)}}
             : Record();
}

Record record_of(const verifying::Finding& finding) {
  return {{"status", report::name_of(finding.status())},
          {"reason", finding.reason.english()},
          {"code", name_of(finding.code)}};
}

Record record_of(const trust::Qualification& qualification) {
  const auto& listing = qualification.listing;
  return {{"qualification", name_of(qualification.kind)},
          {"listing", !listing ? Record()
                               : Record{{"provider", listing->provider},
                                        {"country", listing->territory},
                                        {"out_of_date", listing->out_of_date_since.has_value()},
                                        {"test", listing->is_test}}}};
}

Record record_of(const verifying::JudgedTimestamp& stamp) {
  Record record{{"time", record_of(stamp.time)}, {"service", record_of(stamp.service)}};
  record.update(record_of(stamp.proof));
  record.update(record_of(stamp.qualification));
  return record;
}

Record record_of(const verifying::Change& change) {
  return {{"verdict", name_of(change.finding.verdict)},
          {"reason", change.finding.reason.english()},
          {"code", name_of(change.finding.code)},
          {"page", change.page != 0 ? Record(change.page) : Record()},
          {"field", change.field ? Record(*change.field) : Record()}};
}

Record areas_in(const std::vector<evidence::PageLook>& looks) {
  Record areas = Record::array();
  for (const evidence::PageLook& look : looks) {
    for (const auto& [area, effect] : look.spots) {
      areas.push_back({{"page", look.page},
                       {"left", area.left},
                       {"top", area.top},
                       {"width", area.width},
                       {"height", area.height}});
    }
  }
  return areas;
}

Record record_of(const verifying::JudgedSignature& signature) {
  const auto list_of = [](const auto& items) {
    Record list = Record::array();
    for (const auto& item : items) {
      list.push_back(record_of(item));
    }
    return list;
  };
  const auto& time = signature.time;
  Record record{{"kind", signature.is_timestamp ? "timestamp" : "signature"},
                {"verdict", name_of(signature.verdict())},
                {"field", signature.field ? Record(*signature.field) : Record()},
                {"signer", record_of(signature.signer)},
                {"time", time ? record_of(std::optional(time->when)) : Record()},
                {"time_source", nullptr}};
  if (time) {
    record["time_source"] = time->proven_by ? "timestamp" : "claim";
  }
  for (const auto& [name, finding] : signature.checks.named()) {
    record["checks"][name] = record_of(*finding);
  }
  record["timestamps"] = list_of(signature.timestamps);
  record["changes"] = list_of(signature.changes);
  record["changed_areas"] = areas_in(signature.looks);
  record["countersigns"] = number_of(signature.countersigns);
  record["within"] = number_of(signature.within);
  record.update(record_of(signature.qualification));
  record["level"] = signature.is_timestamp ? Record() : Record(name_of(signature.durability.level));
  record["confirmable_until"] = record_of(signature.durability.until);
  return record;
}

}  // namespace

std::string verdict_json(const CheckedFiles& files, const verifying::Judgement& judgement) {
  Record record{{"file", files.name},
                {"verified", judgement.is_verified()},
                {"verdict", name_of(judgement.verdict())},
                {"reason", judgement.summary.reason.english()},
                {"code", name_of(judgement.summary.code)}};
  if (files.pair) {
    record["signature_file"] = files.pair->first;
    record["content_file"] = files.pair->second;
  }
  Record& signatures = record["signatures"] = Record::array();
  for (const verifying::JudgedSignature& signature : judgement.signatures) {
    signatures.push_back(record_of(signature));
  }
  if (!judgement.is_readable) {
    record["error"] = judgement.summary.reason.english();
  }
  return printable(record.dump(-1, ' ', false, Record::error_handler_t::replace)) + '\n';
}

}  // namespace belpic::verdicts
