#include <algorithm>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "desktop/drivers.hpp"
#include "desktop/locations.hpp"
#include "desktop/profiles.hpp"
#include "report/advice.hpp"
#include "token/cache_folder.hpp"

namespace belpic::cli {
namespace {

struct SetupOptions {
  bool undo = false;
};

/// True if it changed the list. An empty module undoes the registration.
bool bring_up_to_date(const desktop::ModuleList& list, std::string module) {
  const auto say = [&list](const std::string& what) {
    print(list.program() + ": " + printable(what) + '\n');
  };
  const std::string file = list.file();
  const auto before = list.registered();
  const auto loads = loads_of(list);
  const auto other_way = std::ranges::find_if(
      loads, [](const desktop::Load& load) { return load.is_ours() && !load.is_registration(); });
  if (!module.empty() && other_way != loads.end()) {
    say(tr("{} loads belpic through {} already, and would show the card twice",
           {file, other_way->through_p11_kit ? "p11-kit" : other_way->file}));
    module.clear();
  } else if (module.empty() ? before.empty() : before == std::vector{module}) {
    say(module.empty() ? tr("not registered in {}", {file})
                       : tr("already registered in {}", {file}));
    return false;
  }
  if (module.empty() && before.empty()) {
    return false;
  }
  list.set_registered(module);
  for (const std::string& old : before) {
    say(tr("removed {} from {}", {old, file}));
  }
  if (!module.empty()) {
    say(tr("added {} to {}", {module, file}));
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
  if (options.undo && token::cache_folder::empty() > 0) {
    print(tr("The cache of your card's certificates was emptied.") + '\n');
  }
  if (changed) {
    print(tr("Restart these programs for the change to take effect.") + '\n');
  }
  if (lists.empty()) {
    print(tr("Nothing was changed: no profile of Firefox, Thunderbird or Chromium was found.\n"
             "A program makes its profile when it first starts. Start it once, then run this "
             "again.") +
          '\n');
  }
  for (const auto& [program, is_snap, folder] : desktop::find_sandboxes()) {
    print(report::sandbox_advice(program, is_snap, folder) + '\n');
  }
  return exit;
}

}  // namespace

void declare_setup(const Command& belpic) {
  const Command command =
      belpic.subcommand("setup", "Register the module in your Firefox, Thunderbird and Chromium");
  auto& options = command.options<SetupOptions>();
  command.flag("--undo", options.undo, "Take it out of them again, and empty the cache");
  command.action([&options] { return set_up(options); });
}

}  // namespace belpic::cli
