#include "report/advice.hpp"

#include "report/translation.hpp"

namespace belpic::report {
namespace {

constexpr const char* polkit_rule = R"(

polkit.addRule(function (action, subject) {
  if (action.id.indexOf("org.debian.pcsc-lite.") == 0 && subject.user == "USER") {
    return polkit.Result.YES;
  }
});)";

}  // namespace

std::string remedy_for(ErrorCode code) {
  switch (code) {
    case ErrorCode::no_service:
      return tr("Install and start it: {}",
                {"sudo apt install pcscd; sudo systemctl enable --now pcscd.socket"});
    case ErrorCode::access_refused:
      return tr("To use the card from SSH or a service, save this as {}, with the account's "
                "name in place of USER:",
                {"/etc/polkit-1/rules.d/60-pcscd.rules"}) +
             polkit_rule;
    case ErrorCode::no_reader:
      return tr("Plug the reader in. Most need the driver in the package libccid.");
    case ErrorCode::no_card: return tr("Insert your identity card.");
    case ErrorCode::unknown_card: return tr("Insert a Belgian identity card instead.");
    case ErrorCode::card_busy: return tr("Close that program. For GnuPG: gpgconf --kill scdaemon");
    default: return tr("Take the card out, wipe its chip and put it back, or try another reader.");
  }
}

std::string sandbox_advice(const std::string& program, bool is_snap, const std::string& folder) {
  std::string advice;
  if (!is_snap) {
    advice =
        tr("{} is installed as a Flatpak, which cannot load a module from outside itself. "
           "It can reach the card through p11-kit server: see Flatpak in docs/clients.md.",
           {program});
  } else {
    advice = tr("{} is installed as a snap, which cannot load a module from outside itself.",
                {program}) +
             ' ' +
             (program == "Firefox"
                  ? tr("Install it from Mozilla's own repository, packages.mozilla.org: "
                       "Ubuntu's package installs the snap again.")
                  : tr("Install it from its maker or another source: Ubuntu's package "
                       "installs the snap again."));
  }
  return advice + ' ' + tr("If you no longer have it, delete ~/{}.", {folder});
}

}  // namespace belpic::report
