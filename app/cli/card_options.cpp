#include "cli/card_options.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "jobs/asking.hpp"
#include "jobs/office.hpp"
#include "report/copies.hpp"
#include "token/finder.hpp"

namespace belpic::cli {
namespace {

std::vector<std::string> readers_with_cards(const std::string& wanted) {
  try {
    return token::Finder(wanted).candidates();
  } catch (const Error&) {
    return {};  // Opening the card reports it, or waits for it to pass.
  }
}

std::string with_holder(const std::string& reader) {
  try {
    const Identity holder = Card::open(reader).identity().value_or(Identity());
    return reader + ": " + std::string(trimmed(holder.first_names() + ' ' + holder.surname()));
  } catch (const Error&) {
    return reader;
  }
}

}  // namespace

void CardOptions::declare(const Command& command) {
  command.option("--reader", "NAME", reader, "Use the reader with this in its name");
  command.flag("--wait", wait, "Wait for a card");
}

void CardOptions::declare_with_dump(const Command& command) {
  command.option("--from", "DUMP|FILE", dump,
                 "Read a dump, a proof or a .eid file instead of a card");
  declare(command);
  command.conflict("--from", {"--reader", "--wait"});
}

CardOptions CardOptions::for_one_card(bool may_ask) const {
  const auto names = dump ? std::vector<std::string>() : readers_with_cards(reader.value_or(""));
  if (names.size() < 2) {
    return *this;
  }
  if (may_ask && !reader && is_interactive()) {
    std::vector<std::string> choices;
    std::ranges::transform(names, std::back_inserter(choices), with_holder);
    return {.reader = names.at(ask_choice(tr("Which card?"), choices)), .wait = wait};
  }
  complain(sentence("using the card in {}; there is also one in {}, which --reader chooses",
                    {names.front(), joined({names.begin() + 1, names.end()}, ", ")}));
  return {.reader = names.front(), .wait = wait};
}

Card CardOptions::open() const {
  return open_source().card;
}

report::Source CardOptions::open_source() const {
  if (std::error_code absent; dump == "-" && !std::filesystem::exists(*dump, absent)) {
    return report::read_copy(open_input(*dump).get(), *dump);
  }
  if (dump) {
    return report::open_copy(*dump);
  }
  if (!wait) {
    return {Card::open(reader.value_or(""))};
  }
  StatusLine line;
  line.show(tr("Waiting for a card..."));
  return {Card::wait(reader.value_or(""))};
}

void CheckOptions::declare(const Command& command, const char* online_help) {
  command.repeatable("--trust", "ROOT", root_files, "Also trust this root (PEM, DER or PKCS#7)");
  command.flag("--online", online, online_help);
  command.flag("--offline", offline, "Ask nobody, whatever the settings say");
  command.conflict("--online", {"--offline"});
}

bool CheckOptions::is_online() const {
  return online || (!offline && jobs::OfficeDefaults::load().is_online);
}

std::vector<Certificate> CheckOptions::roots() const {
  std::vector<Certificate> all;
  for (const std::string& file : root_files) {
    std::ranges::move(Certificate::load(file), std::back_inserter(all));
  }
  return all;
}

bool prepare_for_pin(const PinStatus& status) {
  jobs::require_unblocked(status);
  if (status.tries_left == 1) {
    complain(sentence(
        "this is the last try: a wrong PIN blocks the card until the town hall unblocks it"));
  }
  if (status.has_pinpad) {
    complain(sentence("use the reader's pinpad"));
  }
  return status.has_pinpad;
}

ReadingProgress::ReadingProgress(Card& card) : card_(card) {
  card_.on_progress([this](CardFile file, std::size_t bytes) {
    bytes_ += bytes;
    line_.show(report::reading_now(file) + ' ' + tr("{} bytes", {std::to_string(bytes_)}));
  });
}

}  // namespace belpic::cli
