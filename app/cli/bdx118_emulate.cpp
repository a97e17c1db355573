#include <algorithm>

#include <poll.h>
#include <unistd.h>

#include "base/file.hpp"
#include "base/text.hpp"
#include "cli/bdx118_output.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"

namespace belpic::cli {
namespace {

using namespace std::chrono_literals;

struct EmulateOptions {
  std::optional<std::string> port;
  std::optional<std::string> configuration;
  CardOptions card;
};

Holder holder_of(Card& card) {
  const auto identity = card.identity();
  if (!identity) {
    throw Failure(ErrorCode::bad_input, sentence("there is no identity file"));
  }
  return {*identity, card.address().value_or(Address())};
}

/// How often Enter was pressed. A background job must not read its terminal, or it is stopped.
std::ptrdiff_t lines_typed() {
  pollfd input{STDIN_FILENO, POLLIN};
  const pid_t foreground = tcgetpgrp(STDIN_FILENO);
  if ((foreground >= 0 && foreground != getpgrp()) || poll(&input, 1, 0) != 1 ||
      (input.revents & POLLIN) == 0) {
    return 0;
  }
  return std::ranges::count(read_some(STDIN_FILENO, "standard input"), '\n');
}

[[noreturn]] void present_dump(bdx118::Emulator& emulator, const Holder& holder) {
  for (std::ptrdiff_t times = 1;; times = lines_typed()) {
    for (; times > 0; --times) {
      emulator.insert(holder);
      emulator.remove();
      complain(sentence("card sent; press Enter to send it again"));
    }
    emulator.serve(50ms);
  }
}

[[noreturn]] void follow_reader(bdx118::Emulator& emulator, const CardOptions& source) {
  // An unreadable card is reported once, but can only be seen to leave by asking it again.
  for (bool unreadable = false;; emulator.serve(unreadable ? 1s : 100ms)) {
    try {
      Card card = Card::open(source.reader.value_or(""));
      emulator.insert(holder_of(card));
      complain(sentence("card sent"));
      while (card.is_present()) {
        emulator.serve(50ms);
      }
      emulator.remove();
      unreadable = false;
      complain(sentence("card removed"));
    } catch (const Error& error) {
      const ErrorCode code = error.code();
      const bool is_empty = code == ErrorCode::no_card || code == ErrorCode::no_reader ||
                            code == ErrorCode::no_service || code == ErrorCode::access_refused;
      if (is_empty) {
        emulator.remove();
      } else if (!unreadable) {
        emulator.insert(std::nullopt);
        complain(sentence("error sent: {}", {message_of(error)}));
      }
      unreadable = !is_empty;
    }
  }
}

Exit emulate(const EmulateOptions& options) {
  const bdx118::Configuration configuration = configuration_from(options.configuration);
  std::optional<Holder> dumped;
  if (options.card.dump) {
    Card dump = options.card.open();
    dumped = holder_of(dump);
  } else if (!options.card.wait) {
    try {
      static_cast<void>(options.card.open());
    } catch (const Error& error) {
      if (error.code() == ErrorCode::no_service || error.code() == ErrorCode::no_reader ||
          error.code() == ErrorCode::access_refused) {
        throw;
      }
    }
  }
  bdx118::Emulator emulator(options.port.value_or(""), configuration);
  print(emulator.device().string() + '\n');
  if (dumped) {
    present_dump(emulator, *dumped);
  }
  follow_reader(emulator, options.card);
}

}  // namespace

void declare_bdx118_emulate(const Command& bdx118) {
  const Command command =
      bdx118.subcommand("emulate", "Make an ordinary reader, or a dump, behave as a BDX118");
  auto& options = command.options<EmulateOptions>();
  command.option("PORT", "", options.port,
                 "By default a new pseudo-terminal, whose name is printed");
  command.option("--config", "FILE", options.configuration, "The configuration to start with");
  options.card.declare_with_dump(command);
  command.action([&options] { return emulate(options); });
}

}  // namespace belpic::cli
