#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "base/settings.hpp"
#include "base/text.hpp"
#include "belpic/card.hpp"
#include "cli/doctor_report.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "desktop/drivers.hpp"
#include "desktop/profiles.hpp"
#include "report/advice.hpp"

// The output is for bug reports: no name, number or date from the card, and no path from the home.
namespace belpic::cli {
namespace {

struct DoctorOptions {
  bool report = false;
};

struct Finding {
  std::string text;
  std::string remedy;  ///< Empty if all is well.
  Exit exit = Exit::check_failed;
};

std::string describe(const desktop::Load& load) {
  const std::string name = std::array{"belpic", "belpic-beid", "eid-mw", "OpenSC"}.at(
      static_cast<std::size_t>(load.driver));
  return name + " (" + load.file + (load.through_p11_kit ? ", p11-kit)" : ")");
}

Finding loaded_twice(const std::string& program, const std::vector<desktop::Load>& loads) {
  const std::string text = sentence("{} would show the card twice: by {} and by {}",
                                    {program, describe(loads[0]), describe(loads[1])});
  if (loads[1].is_ours() && (loads[0].is_registration() || loads[1].is_registration())) {
    return {text,
            sentence("Run belpic setup, which drops its own entry, and restart the program.")};
  }
  if (loads[1].through_p11_kit) {
    return {text,
            sentence("Drop {}: remove its package, or add \"disable-in: p11-kit-proxy\" to its "
                     "file in /usr/share/p11-kit/modules.",
                     {describe(loads[1])})};
  }
  return {text, sentence("Drop {}: unload it under Security Devices in the program's settings, or "
                         "with modutil -delete. Remove an add-on that loads it again.",
                         {describe(loads[1])})};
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
    std::vector<std::string> names;
    std::ranges::transform(readers_, std::back_inserter(names), &Reader::name);
    return {joined(names, ", ")};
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
      const std::vector<desktop::Load> loads = loads_of(list);
      if (loads.size() > 1) {
        return loaded_twice(list.program(), loads);
      }
      if (loads.empty() || !loads.front().is_ours()) {
        return {sentence("a {} profile does not load the module", {list.program()}),
                sentence("Run belpic setup, and restart the program.")};
      }
      programs.insert(list.program());
    }
    if (const auto sandboxes = desktop::find_sandboxes(); !sandboxes.empty()) {
      const auto& [program, is_snap, folder] = sandboxes.front();
      return {sentence("{} is in a sandbox", {program}),
              report::sandbox_advice(program, is_snap, folder)};
    }
    return {programs.empty() ? sentence("there is no browser profile to register in")
                             : joined({programs.begin(), programs.end()}, ", ")};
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
      return {error.what(), report::remedy_for(error.code()), Exit::no_card};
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
  const Command command =
      belpic.subcommand("doctor", "Find the first thing that keeps the card from working");
  auto& options = command.options<DoctorOptions>();
  command.flag("--report", options.report, "Print what the card answers, fit to post in public");
  command.action([&options] { return options.report ? print_card_report() : run_doctor(); });
}

}  // namespace belpic::cli
