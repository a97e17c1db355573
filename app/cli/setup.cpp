#include <fmt/format.h>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "desktop/locations.hpp"
#include "desktop/nss_databases.hpp"

namespace belpic::cli {
namespace {

struct SetupOptions {
  bool undo = false;
};

/// True if it changed the list. An empty module undoes the registration.
bool bring_up_to_date(const desktop::ModuleList& list, const std::string& module) {
  const std::string file = printable(list.file().string());
  const auto before = list.registered();
  if (module.empty() ? before.empty() : before == std::vector{module}) {
    print(fmt::format("{}: {} in {}\n", list.program(),
                      module.empty() ? "not registered" : "already registered", file));
    return false;
  }
  list.set_registered(module);
  for (const std::string& old : before) {
    print(fmt::format("{}: removed {} from {}\n", list.program(), printable(old), file));
  }
  if (!module.empty()) {
    print(fmt::format("{}: added {} to {}\n", list.program(), printable(module), file));
  }
  return true;
}

Exit set_up(const SetupOptions& options) {
  const std::string module = options.undo ? "" : desktop::module_path().string();
  const std::vector<desktop::ModuleList> lists = desktop::find_module_lists();
  Exit exit = Exit::fine;
  bool changed = false;
  for (const desktop::ModuleList& list : lists) {
    try {
      changed = bring_up_to_date(list, module) || changed;
    } catch (const Error& error) {
      complain(error.what());
      exit = Exit::bad_usage;
    }
  }
  if (changed) {
    print("Restart these programs for the change to take effect.\n");
  }
  if (lists.empty()) {
    print(
        "Nothing was changed: no profile of Firefox, Thunderbird or Chromium was found.\n"
        "A program makes its profile when it first starts. Start it once, then run this again.\n");
  }
  for (const std::string& explanation : desktop::explain_sandboxed_programs()) {
    print(explanation + '\n');
  }
  return exit;
}

}  // namespace

void declare_setup(const Command& belpic) {
  const Command command =
      belpic.subcommand("setup", "Register the module in your Firefox, Thunderbird and Chromium");
  auto& options = command.options<SetupOptions>();
  command.flag("--undo", options.undo, "Take it out of them again");
  command.action([&options] { return set_up(options); });
}

}  // namespace belpic::cli
