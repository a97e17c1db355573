#include "cli/bdx118_output.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "bdx118/configuration_file.hpp"
#include "cli/terminal.hpp"
#include "report/holder_report.hpp"

namespace belpic::cli {

std::optional<bdx118::Configuration> configuration_in(const std::string& file) {
  return file == "/dev/null" ? bdx118::Configuration()
                             : bdx118::load_if_any(file == "-" ? "/dev/stdin" : file);
}

bdx118::Configuration configuration_from(const std::optional<std::string>& file) {
  const auto given = file ? configuration_in(*file) : bdx118::Configuration();
  if (!given) {
    complain(sentence("{} holds no setting, so the factory configuration is used", {*file}));
  }
  return given.value_or(bdx118::Configuration());
}

void DecodingOptions::declare(const Command& command) {
  command.option("--config", "FILE", configuration,
                 "The reader's configuration; listen asks the reader, decode takes the factory's");
  command.flag("--json", json, "Print a line of JSON a card");
  command.flag("--csv", csv, "Print CSV");
  command.number("--count", "N", count, "Stop after so many cards");
  command.conflict("--json", {"--csv"});
}

bdx118::Format DecodingOptions::format() const {
  return configuration_from(configuration).format();
}

EventPrinter::EventPrinter(const DecodingOptions& options, const bdx118::Format& format)
    : options_(options) {
  for (const bdx118::Field field : format.fields) {
    if (const auto label = label_of(field);
        !label.empty() && std::ranges::count(columns_, label) == 0) {
      columns_.emplace_back(label);
    }
  }
  if (options.csv) {
    print(report::to_csv(columns_));
  }
}

namespace {

/// A `Fault` is public, and has no room for the one part that its messages can have.
Message words_for(const bdx118::Fault& fault) {
  const std::string_view last_word = split(fault.message, " ()").back();
  return fault.kind == bdx118::Fault::Kind::reader_error && fault.message.ends_with(')')
             ? sentence("the reader could not read a card (code {})", {std::string(last_word)})
             : sentence(fault.message);
}

}  // namespace

bool EventPrinter::print_event(const bdx118::Event& event) {
  if (const auto* const fault = std::get_if<bdx118::Fault>(&event)) {
    complain(sentence("after card {}: {}", {std::to_string(cards_), words_for(*fault)}));
    has_faults_ = true;
    return true;
  }
  print(describe(std::get<Holder>(event)));
  return ++cards_ != options_.count;
}

std::string EventPrinter::describe(const Holder& holder) const {
  const report::Report card = report::unverified_report(holder);
  if (options_.csv) {
    return report::to_csv(cells_of(card, columns_));
  }
  return options_.json ? to_json(card, report::JsonLayout::one_line) : to_text(card);
}

}  // namespace belpic::cli
