#include "cli/trust_output.hpp"

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "base/time_text.hpp"
#include "cli/terminal.hpp"
#include "verdicts/qualification_words.hpp"

namespace belpic::cli {
namespace {

using Record = nlohmann::ordered_json;

std::string line_on_list(const std::string& territory, const trust::ListSummary* list) {
  const std::string start =
      "  " + territory + "  " +
      report::padded(report::translated(verdicts::country_called(territory)), 24);
  if (list == nullptr) {
    return start + tr("missing");
  }
  const std::vector<Message> facts{iso_day(list->issued), std::to_string(list->anchors),
                                   iso_day(list->next_update)};
  if (list->is_closed()) {
    return start + tr("of {}, {} services, closed since {}", facts);
  }
  return start + (list->is_out_of_date(present_second())
                      ? tr("of {}, {} services, OUT OF DATE since {}", facts)
                      : tr("of {}, {} services, good until {}", facts));
}

Record record_of_list(const trust::ListSummary& list) {
  return {{"country", list.territory},
          {"sequence", list.sequence},
          {"issued", iso_time(list.issued)},
          {"next_update", list.is_closed() ? Record() : Record(iso_time(list.next_update))},
          {"fetched", iso_time(list.fetched)},
          {"out_of_date", list.is_out_of_date(present_second())},
          {"services", list.anchors}};
}

}  // namespace

std::string line_on(const jobs::OwnIssuer& issuer) {
  const std::string line = printable(issuer.name) + " (" + issuer.fingerprint.substr(0, 16) +
                           "), " + report::translated(issuer.purposes());
  return issuer.is_for_everyone ? tr("{}, for every user", {line}) : line;
}

std::string overview_text(const jobs::TrustOverview& overview) {
  std::string text = tr("Built in: {}", {joined(overview.built_in, ", ")}) + "\n\n" +
                     report::translated(jobs::state_of_lists(overview.lists)) + '\n';
  if (!overview.lists) {
    text += tr("To get them, run belpic trust update.") + '\n';
  } else {
    for (const std::string& territory : overview.lists->territories) {
      text += printable(line_on_list(territory, overview.lists->list_of(territory))) + '\n';
    }
  }
  text += overview.own.empty() ? "" : '\n' + tr("Your own issuers") + '\n';
  for (const jobs::OwnIssuer& issuer : overview.own) {
    text += "  " + line_on(issuer) + '\n';
  }
  return text;
}

std::string overview_json(const jobs::TrustOverview& overview) {
  const trust::StoreSummary stored = overview.lists.value_or(trust::StoreSummary());
  Record record{{"built_in", overview.built_in},
                {"list_of_lists", overview.lists ? record_of_list(stored.list_of_lists) : Record()},
                {"test", stored.is_test},
                {"lists", Record::array()},
                {"missing", Record::array()},
                {"own", Record::array()}};
  for (const std::string& territory : stored.territories) {
    const trust::ListSummary* const list = stored.list_of(territory);
    list != nullptr ? record["lists"].push_back(record_of_list(*list))
                    : record["missing"].push_back(territory);
  }
  for (const jobs::OwnIssuer& issuer : overview.own) {
    record["own"].push_back({{"name", issuer.name},
                             {"sha256", issuer.fingerprint},
                             {"signatures", issuer.is_for_signatures},
                             {"timestamps", issuer.is_for_timestamps},
                             {"system", issuer.is_for_everyone}});
  }
  return record.dump(2, ' ', true, Record::error_handler_t::replace) + '\n';
}

}  // namespace belpic::cli
