#include <algorithm>

#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"
#include "desktop/browser.hpp"
#include "dialog/pin_dialog.hpp"
#include "isolation/child.hpp"
#include "jobs/office.hpp"
#include "viewer/choices.hpp"
#include "viewer/routes.hpp"

namespace belpic::cli {
namespace {

struct ViewOptions {
  CardOptions card;
  CheckOptions checks;
  std::optional<int> port;
  std::vector<std::string> origins;
  std::vector<std::string> to_sign;
  std::vector<std::string> to_check;
  bool no_browser = false;
  bool until_closed = false;
};

viewer::Errand errand_for(const ViewOptions& options, viewer::CardMonitor* copy) {
  const bool is_signing = !options.to_sign.empty();
  const std::vector<std::string>& files = is_signing ? options.to_sign : options.to_check;
  return {is_signing ? viewer::Errand::Kind::sign : viewer::Errand::Kind::check,
          {files.begin(), files.end()},
          copy,
          std::filesystem::path(options.card.dump.value_or("")).filename()};
}

std::unique_ptr<viewer::CardMonitor> copy_for(const ViewOptions& options,
                                              const viewer::MonitorSettings& settings) {
  try {
    return options.card.dump
               ? std::make_unique<viewer::CardMonitor>(settings, options.card.open_source())
               : nullptr;
  } catch (const Error& error) {
    if (!options.until_closed) {
      throw;
    }
    complain(message_of(error));
    // Started from the desktop, nobody sees standard error.
    return std::make_unique<viewer::CardMonitor>(settings, error);
  }
}

jobs::OfficeDefaults office_for(const ViewOptions& options) try {
  return jobs::OfficeDefaults::load();
} catch (const Error& error) {
  if (!options.until_closed) {
    throw;
  }
  complain(message_of(error));
  return {};  // The page names it too.
}

/// The office's port may be with the viewer that serves web applications. A person needs no other.
LoopbackListener listener_for(const ViewOptions& options, const jobs::OfficeDefaults& office) {
  try {
    return listen_on_loopback(options.port ? static_cast<std::uint16_t>(*options.port)
                                           : office.port.value_or(0));
  } catch (const Error&) {
    if (options.port || options.no_browser) {
      throw;
    }
    return listen_on_loopback(0);
  }
}

Exit view_card(const ViewOptions& options) {
  if (options.port > 65535) {
    throw Failure(ErrorCode::bad_input, sentence("--port takes 1 to 65535"));
  }
  isolation::start_nursery();
  jobs::OfficeDefaults office = office_for(options);
  const LoopbackListener listener = listener_for(options, office);
  std::ranges::copy(options.origins, std::back_inserter(office.allowed_origins));
  const viewer::Access access(listener.port, office.allowed_origins);
  const viewer::Choices choices = viewer::Choices::load();
  choose_language(choices.language);
  if (choices.problem) {
    complain(*choices.problem);
  }
  const viewer::MonitorSettings settings{
      options.card.reader.value_or(""), options.checks.roots(),
      options.checks.online || (!options.checks.offline && choices.is_online), choices.reader};
  const auto copy = copy_for(options, settings);
  report::speak_as(Face::page);
  viewer::CardMonitor monitor(settings);
  print(access.address() + '\n');
  if (!options.no_browser) {
    desktop::open_in_browser(
        access.address(), [address = access.address(), from_menu = options.until_closed] {
          const Message trouble = sentence(
              "no browser could be opened; open this address in one yourself: {}", {address});
          complain(trouble);
          if (from_menu) {
            dialog::show_notice("belpic: " + report::translated(trouble));
          }
        });
  }
  serve(listener, access, monitor, errand_for(options, copy.get()),
        options.until_closed ? viewer::Lifetime::until_last_page_closes
                             : viewer::Lifetime::until_stopped);
  return Exit::fine;
}

}  // namespace

void declare_view(const Command& belpic) {
  const Command command =
      belpic.subcommand("view", "Show the card, sign and check documents in your browser");
  auto& options = command.options<ViewOptions>();
  command.option("FILE", "", options.card.dump, "The same as --from");
  command.option("--from", "DUMP|FILE", options.card.dump,
                 "Show a dump or a .eid file instead of a card");
  command.option("--reader", "NAME", options.card.reader, "Use the reader with this in its name");
  options.checks.declare(command);
  command.number("--port", "N", options.port, "Listen on this port; any free one by default");
  command.repeatable("--allow", "ORIGIN", options.origins,
                     "Let this web application read the card and ask for a login");
  command.list("--sign", "FILE", options.to_sign,
               "Start with these files to sign; results go beside them");
  command.list("--check", "FILE", options.to_check, "Start with these signed files to check");
  command.conflict("--sign", {"--check", "--from", "FILE"});
  command.flag("--no-browser", options.no_browser, "Only print the address");
  command.flag("--until-closed", options.until_closed, "End when the last page closes");
  command.conflict("--from", {"FILE", "--reader"});
  command.action([&options] { return view_card(options); });
}

}  // namespace belpic::cli
