#include "cli/card_options.hpp"

#include <fmt/format.h>

namespace belpic::cli {
namespace {

const char* subject_of(CardFile file) {
  switch (file) {
    case CardFile::identity:
    case CardFile::identity_signature: return "identity";
    case CardFile::address:
    case CardFile::address_signature: return "address";
    case CardFile::photo: return "photo";
    default: return "certificates";
  }
}

}  // namespace

void CardOptions::declare(const Command& command) {
  command.option("--reader", "NAME", reader, "Use the reader with this in its name");
  command.flag("--wait", wait, "Wait for a card");
}

void CardOptions::declare_with_dump(const Command& command) {
  command.option("--from", "DIR", dump, "Read a dump instead of a card");
  declare(command);
  command.conflict("--from", {"--reader", "--wait"});
}

Card CardOptions::open() const {
  if (dump) {
    return Card::open_dump(*dump);
  }
  if (!wait) {
    return Card::open(reader.value_or(""));
  }
  StatusLine line;
  line.show("Waiting for a card...");
  return Card::wait(reader.value_or(""));
}

ReadingProgress::ReadingProgress(Card& card) : card_(card) {
  card_.on_progress([this](CardFile file, std::size_t bytes) {
    bytes_ += bytes;
    line_.show(fmt::format("Reading the {}... {} bytes", subject_of(file), bytes_));
  });
}

}  // namespace belpic::cli
