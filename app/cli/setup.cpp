#include "base/text.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "jobs/registration.hpp"

namespace belpic::cli {
namespace {

struct SetupOptions {
  bool undo = false;
  bool refresh = false;
  bool yes = false;
};

Exit set_up(const SetupOptions& options) {
  using Aim = jobs::Registration::Aim;
  const auto say = [](const std::string& line) { print(printable(line) + '\n'); };
  const auto consents = [&](const std::string& explanation) {
    say(explanation);
    const bool is_agreed = options.yes || (is_interactive() && ask_yes(tr("Set them up?")));
    if (!is_agreed) {
      say(tr("They were left alone. To set them up, run: belpic setup --yes"));
    }
    return is_agreed;
  };
  Exit exit = Exit::fine;
  const Aim usual = options.refresh ? Aim::refresh : Aim::add;
  jobs::carry_out({options.undo ? Aim::remove : usual, consents, say, [&exit](const Error& error) {
                     complain(message_of(error));
                     exit = Exit::bad_usage;
                   }});
  return exit;
}

}  // namespace

void declare_setup(const Command& belpic) {
  const Command command =
      belpic.subcommand("setup", "Register the module in your Firefox, Thunderbird and Chromium");
  auto& options = command.options<SetupOptions>();
  command.flag("--yes", options.yes, "Also set up snaps and Flatpaks, without asking");
  command.flag("--refresh", options.refresh, "Only renew the copies in those, as each login does");
  command.flag("--undo", options.undo, "Take it out of them again, and empty the cache");
  command.conflict("--refresh", {"--undo", "--yes"});
  command.action([&options] { return set_up(options); });
}

}  // namespace belpic::cli
