#include "module/pin_dialog.hpp"

#include <array>
#include <cerrno>

#include "base/language.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "module/pinentry.hpp"

namespace belpic::module {
namespace {

constexpr int max_prompts = 3;

struct Purpose {
  const char* title;
  const char* request;  ///< {} is the program.
  const char* go_ahead;
};

struct Wording {
  Purpose login;
  Purpose signature;
  const char* tries;  ///< {} is their number.
  const char* label;
  const char* wrong;
  const char* malformed;
  const char* cancel;
};

// In the order of `Language`. A module leaves its host's locale alone, so these are not in a
// catalogue.
constexpr auto wordings = std::to_array<Wording>({
    {{"Log in with your identity card",
      "The program \"{}\" asks to log in with your identity card.", "Log in"},
     {"Qualified electronic signature",
      "The program \"{}\" asks for a legally binding signature with your identity card.\n"
      "It counts as your handwritten signature. Cancel if you only meant to log in.",
      "Sign"},
     "PIN tries left: {}",
     "PIN:",
     "Wrong PIN.",
     "A PIN has 4 to 12 digits.",
     "Cancel"},
    {{"Aanmelden met uw identiteitskaart",
      "Het programma \"{}\" wil u aanmelden met uw identiteitskaart.", "Aanmelden"},
     {"Gekwalificeerde elektronische handtekening",
      "Het programma \"{}\" vraagt een juridisch bindende handtekening met uw identiteitskaart.\n"
      "Ze geldt als uw handgeschreven handtekening. Annuleer als u zich alleen wilde aanmelden.",
      "Ondertekenen"},
     "Resterende pogingen: {}",
     "Pincode:",
     "Verkeerde pincode.",
     "Een pincode heeft 4 tot 12 cijfers.",
     "Annuleren"},
    {{"Connexion avec votre carte d'identité",
      "Le programme « {} » demande à vous connecter avec votre carte d'identité.", "Se connecter"},
     {"Signature électronique qualifiée",
      "Le programme « {} » demande une signature juridiquement contraignante avec votre carte "
      "d'identité.\nElle vaut votre signature manuscrite. Annulez si vous vouliez seulement vous "
      "connecter.",
      "Signer"},
     "Essais restants : {}",
     "Code PIN :",
     "Code PIN incorrect.",
     "Un code PIN compte de 4 à 12 chiffres.",
     "Annuler"},
    {{"Anmelden mit Ihrem Personalausweis",
      "Das Programm \"{}\" möchte Sie mit Ihrem Personalausweis anmelden.", "Anmelden"},
     {"Qualifizierte elektronische Signatur",
      "Das Programm \"{}\" verlangt eine rechtsverbindliche Signatur mit Ihrem Personalausweis.\n"
      "Sie gilt als Ihre eigenhändige Unterschrift. Brechen Sie ab, wenn Sie sich nur anmelden "
      "wollten.",
      "Signieren"},
     "Verbleibende Versuche: {}",
     "PIN:",
     "Falsche PIN.",
     "Eine PIN hat 4 bis 12 Ziffern.",
     "Abbrechen"},
});

Pinentry::Prompt make_prompt(const Wording& wording, Request request, std::optional<int> tries,
                             const char* error) {
  const Purpose& purpose = request == Request::login ? wording.login : wording.signature;
  const std::string program = printable(truncated(program_invocation_short_name, 40));
  std::string description = replace_all(purpose.request, "{}", program);
  if (tries) {
    description += "\n\n" + replace_all(wording.tries, "{}", std::to_string(*tries));
  }
  return {purpose.title, description, wording.label, error, purpose.go_ahead, wording.cancel};
}

}  // namespace

void ask_in_dialog(Request request, token::Login& login,
                   const std::function<void(const Pin&)>& use) {
  const Wording& wording = wordings.at(static_cast<std::size_t>(users_language()));
  Pinentry pinentry;
  const char* complaint = "";
  for (int prompt = 1;; ++prompt) {
    const std::optional<int> tries = login.count_tries();
    if (tries == 0) {
      throw Error(ErrorCode::pin_blocked, "the PIN is blocked", 0);
    }
    try {
      const Pin pin(pinentry.ask(make_prompt(wording, request, tries, complaint)).view());
      return use(pin);
    } catch (const Error& error) {
      const bool wrong = error.code() == ErrorCode::pin_incorrect;
      if ((!wrong && error.code() != ErrorCode::pin_malformed) || prompt == max_prompts) {
        throw;
      }
      complaint = wrong ? wording.wrong : wording.malformed;
    }
  }
}

}  // namespace belpic::module
