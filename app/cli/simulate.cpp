#include <algorithm>
#include <csignal>
#include <iostream>

#include <fmt/format.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/program.hpp"
#include "base/settings.hpp"
#include "base/temporary_folder.hpp"
#include "base/text.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "desktop/locations.hpp"
#include "simulator/desk.hpp"
#include "simulator/issuer.hpp"
#include "simulator/loopback_server.hpp"
#include "simulator/responder.hpp"
#include "simulator/timestamper.hpp"
#include "simulator/trusted_list.hpp"

namespace belpic::cli {
namespace {

struct SimulateOptions {
  std::string holder = "adult";
  std::string applet = "1.8";
  std::string chain;
  std::string status;
  bool lists = false;
  bool pinpad = false;
  std::vector<std::string> typed;
  bool trace = false;
  std::vector<std::string> command;
};

simulator::CardDesign design_for(const SimulateOptions& options) {
  using simulator::HolderKind;
  const std::map<std::string, HolderKind> holders{{"adult", HolderKind::adult},
                                                  {"teen", HolderKind::teen},
                                                  {"kid", HolderKind::kid},
                                                  {"resident", HolderKind::resident}};
  return {holders.at(options.holder),
          options.applet == "1.8" ? simulator::Applet::v1_8 : simulator::Applet::v1_7};
}

// Firefox never closes its pinpad dialog if the PIN comes before that has opened.
constexpr std::chrono::seconds typing_time{1};

simulator::PadEntry pad_entry_for(const std::string& typed) {
  if (typed == "cancel") {
    return {.action = simulator::PadEntry::Action::cancel, .typing_time = typing_time};
  }
  const auto groups = split(typed, ",");
  if (groups.empty() || groups.size() > 2 || !std::ranges::all_of(groups, all_digits)) {
    throw Failure(ErrorCode::bad_input,
                  sentence("--type takes digits, two groups of them with a comma, or cancel"));
  }
  std::vector<std::string> pins(groups.begin(), groups.end());
  if (pins.size() == 2) {
    pins.push_back(pins.back());  // The pad asks for a new PIN twice.
  }
  return {.pins = pins, .typing_time = typing_time};
}

/// People type their real PIN into a simulator by habit, so it is masked.
void trace_exchange(ByteView command, ByteView answer) {
  const bool has_pin = command.size() > 5 && (command[1] == 0x20 || command[1] == 0x24);
  std::string sent = to_hex(command);
  if (has_pin) {
    sent.replace(10, std::string::npos, sent.size() - 10, '*');
  }
  std::cerr << fmt::format("> {}\n< {}\n", sent, to_hex(answer));
}

/// Holds back the signals that would end us before we have cleaned up. Made before any thread.
class ChildRunner {
 public:
  ChildRunner() {
    sigemptyset(&held_);
    for (const int number :
         {SIGCHLD, SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2}) {
      sigaddset(&held_, number);
    }
    static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
    pthread_sigmask(SIG_BLOCK, &held_, &before_);
  }

  /// The exit code as a shell would give it.
  int run(std::vector<std::string> command, const std::function<void(bool)>& set_card_in) {
    Program child(
        {.command = std::move(command), .shares_our_files = true, .blocked_signals = before_});
    while (!child.wait_for({})) {
      siginfo_t received{};
      const int number = sigwaitinfo(&held_, &received);
      if (number == SIGUSR1 || number == SIGUSR2) {
        set_card_in(number == SIGUSR2);
      } else if (number > 0 && number != SIGCHLD && number != SIGPIPE &&
                 received.si_code != SI_KERNEL) {  // The terminal's have reached the child already.
        child.send_signal(number);
      }
    }
    return child.wait().code;
  }

 private:
  sigset_t held_{};
  sigset_t before_{};
};

/// The server's own, as the client named it.
std::string address_in(std::string_view head) {
  return "http://" + std::string(split(head.substr(head.find("Host: ")), " \r").at(1));
}

simulator::LoopbackServer::Handler responder_for(const simulator::Issuer& issuer,
                                                 simulator::HolderKind holder,
                                                 const std::string& status) {
  using simulator::Standing;
  simulator::Responder on_holder(issuer.authority_for(holder));
  on_holder.standing = std::map<std::string, Standing>{{"good", Standing::good},
                                                       {"revoked", Standing::revoked},
                                                       {"suspended", Standing::suspended}}
                           .at(status);
  return [&issuer, on_holder, on_authority = simulator::Responder(issuer.root()),
          clock = std::make_shared<std::optional<simulator::Timestamper>>()](std::string_view head,
                                                                             ByteView body) {
    if (head.starts_with("POST /timestamp")) {
      if (!*clock) {  // Its certificate names a responder, whose address was not known before.
        clock->emplace(
            issuer.root(),
            simulator::Particulars{.responder = address_in(head) + "/authority", .years_left = 12});
      }
      return simulator::http_ok("application/timestamp-reply",
                                text_of(clock->value().answer(body)));
    }
    const Bytes answer = (head.starts_with("POST /holder") ? on_holder : on_authority).answer(body);
    return simulator::http_ok("application/ocsp-response", text_of(answer));
  };
}

/// The root signs both: the list of lists at /eu.xml, and a Belgian list that has that root on it.
simulator::LoopbackServer::Handler lists_for(const simulator::Issuer& issuer) {
  return [&issuer](std::string_view head, ByteView /*body*/) {
    const Bytes& root = issuer.root_certificate();
    simulator::TrustedList list;
    if (head.starts_with("GET /eu.xml")) {
      list.territory = "EU";
      list.pointers.push_back({"BE", address_in(head) + "/be.xml", {root}});
    } else {
      list.services.resize(2, {root});
      list.services[1].history[0].type = "TSA/QTST";
    }
    return simulator::http_ok("application/vnd.etsi.tsl+xml",
                              list.signed_by(issuer.root().key, root));
  };
}

Exit simulate(const SimulateOptions& options) {
  simulator::CardDesign design = design_for(options);
  const simulator::Issuer issuer(options.chain == "ec" ? simulator::Applet::v1_8 : design.applet);
  ChildRunner runner;
  std::optional<simulator::LoopbackServer> responder;
  if (!options.status.empty()) {
    design.responder =
        responder.emplace(responder_for(issuer, design.holder, options.status)).address();
    setenv("BELPIC_TEST_TIMESTAMP", (design.responder + "/timestamp").c_str(), 1);
  }
  if (options.lists || responder) {
    setenv("no_proxy", ("127.0.0.1," + settings::variable("no_proxy").value_or("")).c_str(), 1);
  }
  const auto card = std::make_shared<simulator::SimulatedCard>(issuer.issue(design));

  const TemporaryFolder folder;
  const auto socket = folder.path() / "pcscd.socket";
  const auto root = folder.path() / "root.pem";
  write_file(root, simulator::to_pem(issuer.root_certificate()));
  setenv("PCSCLITE_CSOCK_NAME", socket.c_str(), 1);
  setenv("BELPIC_SIMULATOR_PID", std::to_string(getpid()).c_str(), 1);
  setenv("BELPIC_TEST_ROOT", root.c_str(), 1);
  std::optional<simulator::LoopbackServer> lists;
  if (options.lists) {
    setenv("BELPIC_TEST_LISTS", (lists.emplace(lists_for(issuer)).address() + "/eu.xml").c_str(),
           1);
    setenv("XDG_DATA_HOME", folder.path().c_str(), 1);  // So that they are gone afterwards.
  }

  simulator::SimulatedDesk desk({socket, desktop::simulator_driver_path()});
  simulator::SimulatedReader& reader =
      desk.add_reader({.has_keypad = options.pinpad || !options.typed.empty()});
  for (const std::string& typed : options.typed) {
    reader.keypad().enter(pad_entry_for(typed));
  }
  reader.keypad().always_enter(pad_entry_for(simulator::initial_pin));
  if (options.trace) {
    reader.observe(trace_exchange);
  }
  desk.insert(0, card);
  desk.start_service();
  const int code =
      runner.run(options.command, [&](bool in) { in ? desk.insert(0, card) : desk.remove(0); });
  if (options.trace) {
    const simulator::Traffic traffic = reader.take_traffic();
    std::cerr << fmt::format("{} commands, {} bytes\n", traffic.commands, traffic.bytes);
  }
  return static_cast<Exit>(code);
}

}  // namespace

void declare_simulate(const Command& belpic) {
  const Command command =
      belpic.subcommand("simulate", "Run a program against a simulated card, whose PIN is 1234");
  auto& options = command.options<SimulateOptions>();
  command.choice("--card", {"adult", "teen", "kid", "resident"}, options.holder,
                 phrase("Whose card; adult by default"));
  command.choice("--applet", {"1.8", "1.7"}, options.applet,
                 phrase("1.8 (ECDSA, the default) or 1.7 (RSA)"));
  command.choice("--chain", {"ec"}, options.chain,
                 phrase("Have EC authorities certify the RSA keys of a 1.7 card"));
  command.choice("--status", {"good", "revoked", "suspended"}, options.status,
                 phrase("Run an OCSP responder that says this of the card"));
  command.flag("--lists", options.lists, "Serve test lists that call the card's issuer qualified");
  command.flag("--pinpad", options.pinpad, "Give the reader a pinpad that types the PIN");
  command.repeatable("--type", "ENTRY", options.typed,
                     "What the pinpad does at its next request: PIN, OLD,NEW or cancel");
  command.flag("--trace", options.trace, "Print every card command on standard error");
  command.one_or_more("COMMAND", options.command,
                      "After --. It finds the test root's PEM file in $BELPIC_TEST_ROOT");
  command.action([&options] { return simulate(options); });
}

}  // namespace belpic::cli
