#include "base/text.hpp"
#include "belpic/card.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "report/json.hpp"

namespace belpic::cli {
namespace {

std::string describe(ReaderContents contents) {
  switch (contents) {
    case ReaderContents::identity_card: return tr("Belgian identity card");
    case ReaderContents::other_card: return tr("another kind of card");
    case ReaderContents::busy_card: return tr("a card that another program holds exclusively");
    case ReaderContents::mute_card: return tr("a card that does not answer");
    default: return tr("empty");
  }
}

Exit show_readers(bool as_json) {
  const std::vector<Reader> readers = list_readers();
  std::string lines;
  for (const Reader& reader : readers) {
    lines += printable(reader.name) + ": " + describe(reader.contents) + '\n';
  }
  print(as_json ? report::json_text(report::record_of(readers), report::JsonLayout::indented)
                : lines);
  if (readers.empty()) {
    throw Failure(ErrorCode::no_reader, sentence("no card reader is connected"));
  }
  return Exit::fine;
}

}  // namespace

void declare_readers(const Command& belpic) {
  const Command command = belpic.subcommand("readers", "List the card readers and what is in them");
  bool& as_json = command.options<bool>();
  command.flag("--json", as_json, "Print JSON");
  command.action([&as_json] { return show_readers(as_json); });
}

}  // namespace belpic::cli
