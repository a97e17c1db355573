#pragma once

#include <nlohmann/json.hpp>

#include "crypto/encoding.hpp"
#include "trust/list_store.hpp"

// The stored formats' JSON, for this layer's own sources. The names of members are its keys.
// NOLINTBEGIN(misc-no-recursion,bugprone-exception-escape)
template <>
struct nlohmann::adl_serializer<belpic::trust::Time> {
  static void to_json(json& to, belpic::trust::Time time) { to = time.time_since_epoch().count(); }
  static void from_json(const json& from, belpic::trust::Time& time) {
    time = belpic::trust::Time(std::chrono::seconds(from.get<std::int64_t>()));
  }
};

namespace belpic::trust {

using Json = nlohmann::json;

// A word that is not known is read as the first.
NLOHMANN_JSON_SERIALIZE_ENUM(Use, {{Use::answers, "answers"},
                                   {Use::signatures, "signatures"},
                                   {Use::seals, "seals"},
                                   {Use::timestamps, "timestamps"}})
NLOHMANN_JSON_SERIALIZE_ENUM(Criterion::Kind,
                             {{Criterion::Kind::unknown, "unknown"},
                              {Criterion::Kind::all, "all"},
                              {Criterion::Kind::at_least_one, "at_least_one"},
                              {Criterion::Kind::none, "none"},
                              {Criterion::Kind::key_usage, "key_usage"},
                              {Criterion::Kind::policies, "policies"},
                              {Criterion::Kind::extended_usages, "extended_usages"},
                              {Criterion::Kind::name_parts, "name_parts"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Criterion, kind, values, parts)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Rule, qualifiers, criterion)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Period, since, uses, is_qualified, rules)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ListSummary, territory, sequence, issued, next_update, fetched,
                                   anchors)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(StoreSummary, is_test, list_of_lists, notice, pivots, signers,
                                   territories, lists)
// NOLINTEND(misc-no-recursion,bugprone-exception-escape)

/// Throws one of the library's exceptions for what is too deep, too.
inline Json parse_stored(std::string_view text) {
  return Json::parse(text, [](int depth, Json::parse_event_t, const Json&) { return depth < 64; });
}

inline Bytes certificate_in(const Json& record) {
  return crypto::from_base64(record.at("certificate").get<std::string>()).value_or(Bytes());
}

}  // namespace belpic::trust
