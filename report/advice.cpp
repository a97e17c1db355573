#include "report/advice.hpp"

#include "base/other_protocol.hpp"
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

std::string remedy_for(const Error& error) {
  if (dynamic_cast<const OtherProtocol*>(&error) != nullptr) {
    return tr("One of them was upgraded. Restart the computer, or run: {}",
              {"sudo systemctl restart pcscd"});
  }
  switch (error.code()) {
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
    case ErrorCode::card_busy:
      return translated(
          per_face({sentence("Close that program. For GnuPG: gpgconf --kill scdaemon"),
                    sentence("Close that program. It is often GnuPG.")}));
    default: return tr("Take the card out, wipe its chip and put it back, or try another reader.");
  }
}

bool is_about_reaching_card(ErrorCode code) {
  switch (code) {
    case ErrorCode::no_service:
    case ErrorCode::access_refused:
    case ErrorCode::no_reader:
    case ErrorCode::no_card:
    case ErrorCode::unknown_card:
    case ErrorCode::card_busy:
    case ErrorCode::card_removed:
    case ErrorCode::card_reset:
    case ErrorCode::card_failure: return true;
    default: return false;
  }
}

}  // namespace belpic::report
