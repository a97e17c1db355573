#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"

namespace belpic::cli {
namespace {

struct DumpOptions {
  CardOptions card;
  std::string folder;
};

Exit dump_card(const DumpOptions& options) {
  // save_dump would refuse too, but only after the user has waited for the card.
  if (std::filesystem::exists(std::filesystem::symlink_status(options.folder))) {
    throw Failure(ErrorCode::bad_input,
                  sentence("{} exists, and a dump overwrites nothing", {options.folder}));
  }
  Card card = options.card.open();
  const ReadingProgress progress(card);
  card.save_dump(options.folder);
  return Exit::fine;
}

}  // namespace

void declare_dump(const Command& belpic) {
  const Command command = belpic.subcommand("dump", "Copy the card's files to a new folder");
  auto& options = command.options<DumpOptions>();
  command.required("DIR", options.folder, "The folder to create");
  options.card.declare(command);
  command.action([&options] { return dump_card(options); });
}

}  // namespace belpic::cli
