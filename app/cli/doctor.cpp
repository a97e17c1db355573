#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "base/settings.hpp"
#include "base/text.hpp"
#include "belpic/card.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "desktop/nss_databases.hpp"

// The output is for bug reports: no name, number or date from the card, and no path from the home.
namespace belpic::cli {
namespace {

struct Finding {
  std::string text;
  std::string remedy;  ///< Empty if all is well.
  Exit exit = Exit::check_failed;
};

const char* remedy_for(ErrorCode code) {
  switch (code) {
    case ErrorCode::no_service:
      return "Install and start it: sudo apt install pcscd; sudo systemctl enable --now "
             "pcscd.socket";
    case ErrorCode::no_reader:
      return "Plug the reader in. Most need the driver in the package libccid.";
    case ErrorCode::no_card: return "Insert your identity card.";
    case ErrorCode::unknown_card: return "Insert a Belgian identity card instead.";
    case ErrorCode::card_busy: return "Close that program. For GnuPG: gpgconf --kill scdaemon";
    default: return "Take the card out, wipe its chip and put it back, or try another reader.";
  }
}

class Doctor {
 public:
  Finding service() {
    readers_ = list_readers();
    return {"running"};
  }

  Finding reader() {
    if (readers_.empty()) {
      throw Error(ErrorCode::no_reader, "no card reader is connected");
    }
    std::string names;
    for (const Reader& found : readers_) {
      names += (names.empty() ? "" : ", ") + found.name;
    }
    return {names};
  }

  Finding card() {
    card_ = Card::open();
    return {"a Belgian identity card"};
  }

  Finding certificates() {
    const auto authentication = card_->certificate(CardFile::authentication_certificate);
    const auto signature = card_->certificate(CardFile::signature_certificate);
    if (!authentication) {
      return {"the card has no certificate to log in with",
              "A young child's card has none. Otherwise, ask your town hall."};
    }
    const auto now = std::chrono::system_clock::now();
    const Certificate& other = signature ? *signature : *authentication;
    const auto end = std::min(authentication->not_after, other.not_after);
    if (now < std::max(authentication->not_before, other.not_before)) {
      return {"not valid yet", "Set this computer's clock right."};
    }
    if (now > end) {
      return {"expired", "If this computer's clock is right, ask your town hall for a new card."};
    }
    return {std::string(signature ? "authentication and signature"
                                  : "authentication only, as for a minor") +
            (end - now < std::chrono::days(90) ? ", expiring within 90 days" : ", in date")};
  }

  Finding pin() {
    pin_ = card_->pin_status();
    if (pin_.tries_left == 0) {
      return {"blocked", "Only the town hall can unblock it."};
    }
    if (pin_.tries_left == 1) {
      return {"one try is left",
              "If you are sure of the PIN, belpic pin verify restores all three."};
    }
    return {pin_.tries_left ? fmt::format("{} tries left", *pin_.tries_left)
                            : "this card does not tell its tries"};
  }

  [[nodiscard]] Finding pinentry() const {
    const auto program = settings::pinentry_program();
    if (pin_.has_pinpad || !program) {
      return {pin_.has_pinpad ? "not needed: the reader has a pinpad" : "switched off"};
    }
    if (!settings::find_program(*program)) {
      return {"not found; Java and ssh need it for qualified signatures",
              "Install pinentry-gnome3, -qt or -curses, or correct BELPIC_PINENTRY."};
    }
    return {"found"};
  }

  static Finding registration(Doctor& /*doctor*/) {
    std::set<std::string> programs;
    for (const desktop::ModuleList& list : desktop::find_module_lists()) {
      const auto modules = list.registered();
      std::error_code absent;
      if (modules.size() != 1 || !std::filesystem::exists(modules.front(), absent)) {
        return {fmt::format("a {} profile does not load the module", list.program()),
                "Run belpic setup, and restart the program."};
      }
      programs.insert(list.program());
    }
    if (const auto sandboxed = desktop::explain_sandboxed_programs();
        programs.empty() && !sandboxed.empty()) {
      return {"the only browser is in a sandbox", sandboxed.front()};
    }
    std::string names;
    for (const std::string& program : programs) {
      names += (names.empty() ? "" : ", ") + program;
    }
    return {names.empty() ? "there is no browser profile to register in" : names};
  }

 private:
  std::vector<Reader> readers_;
  std::optional<Card> card_;
  PinStatus pin_;
};

using Step = std::function<Finding(Doctor&)>;

Finding examine(Doctor& doctor, const Step& step) {
  try {
    return step(doctor);
  } catch (const Error& error) {
    if (exit_for(error) == Exit::no_card) {
      return {error.what(), remedy_for(error.code()), Exit::no_card};
    }
    return {"a profile cannot be read", "Run belpic setup to see which.", Exit::bad_usage};
  }
}

Exit run_doctor() {
  print("belpic " BELPIC_VERSION "\n");
  Doctor doctor;
  for (const auto& [name, step] :
       std::vector<std::pair<const char*, Step>>{{"pcscd", &Doctor::service},
                                                 {"reader", &Doctor::reader},
                                                 {"card", &Doctor::card},
                                                 {"certificates", &Doctor::certificates},
                                                 {"PIN", &Doctor::pin},
                                                 {"pinentry", &Doctor::pinentry},
                                                 {"registration", &Doctor::registration}}) {
    const Finding finding = examine(doctor, step);
    print(fmt::format("{:<8} {:<13} {}\n", finding.remedy.empty() ? "ok" : "PROBLEM", name,
                      printable(finding.text)));
    if (!finding.remedy.empty()) {
      print('\n' + finding.remedy + '\n');
      return finding.exit;
    }
  }
  print("\nNothing is wrong.\n");
  return Exit::fine;
}

}  // namespace

void declare_doctor(const Command& belpic) {
  belpic.subcommand("doctor", "Find the first thing that keeps the card from working")
      .action(run_doctor);
}

}  // namespace belpic::cli
