#include "base/text.hpp"
#include "belpic/card.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"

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

Exit show_readers() {
  const std::vector<Reader> readers = list_readers();
  if (readers.empty()) {
    throw Failure(ErrorCode::no_reader, sentence("no card reader is connected"));
  }
  for (const Reader& reader : readers) {
    print(printable(reader.name) + ": " + describe(reader.contents) + '\n');
  }
  return Exit::fine;
}

}  // namespace

void declare_readers(const Command& belpic) {
  belpic.subcommand("readers", "List the card readers and what is in them").action(show_readers);
}

}  // namespace belpic::cli
