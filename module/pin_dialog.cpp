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

struct Wording {
  const char* title;
  const char* request;  ///< {} is the program.
  const char* tries;    ///< {} is their number.
  const char* label;
  const char* wrong;
  const char* malformed;
  const char* sign;
  const char* cancel;
};

// In the order of `Language`.
constexpr auto wordings = std::to_array<Wording>({
    {"Qualified electronic signature",
     "The program \"{}\" asks for a legally binding signature with your identity card.\n"
     "It counts as your handwritten signature. Cancel if you only meant to log in.",
     "PIN tries left: {}", "PIN:", "Wrong PIN.", "A PIN has 4 to 12 digits.", "Sign", "Cancel"},
    {"Gekwalificeerde elektronische handtekening",
     "Het programma \"{}\" vraagt een juridisch bindende handtekening met uw identiteitskaart.\n"
     "Ze geldt als uw handgeschreven handtekening. Annuleer als u zich alleen wilde aanmelden.",
     "Resterende pogingen: {}", "Pincode:", "Verkeerde pincode.",
     "Een pincode heeft 4 tot 12 cijfers.", "Ondertekenen", "Annuleren"},
    {"Signature électronique qualifiée",
     "Le programme « {} » demande une signature juridiquement contraignante avec votre carte "
     "d'identité.\nElle vaut votre signature manuscrite. Annulez si vous vouliez seulement vous "
     "connecter.",
     "Essais restants : {}", "Code PIN :", "Code PIN incorrect.",
     "Un code PIN compte de 4 à 12 chiffres.", "Signer", "Annuler"},
    {"Qualifizierte elektronische Signatur",
     "Das Programm \"{}\" verlangt eine rechtsverbindliche Signatur mit Ihrem Personalausweis.\n"
     "Sie gilt als Ihre eigenhändige Unterschrift. Brechen Sie ab, wenn Sie sich nur anmelden "
     "wollten.",
     "Verbleibende Versuche: {}", "PIN:", "Falsche PIN.", "Eine PIN hat 4 bis 12 Ziffern.",
     "Signieren", "Abbrechen"},
});

Pinentry::Prompt make_prompt(const Wording& wording, std::optional<int> tries, const char* error) {
  const std::string program = printable(truncated(program_invocation_short_name, 40));
  std::string description = replace_all(wording.request, "{}", program);
  if (tries) {
    description += "\n\n" + replace_all(wording.tries, "{}", std::to_string(*tries));
  }
  return {wording.title, description, wording.label, error, wording.sign, wording.cancel};
}

}  // namespace

std::unique_ptr<token::Consent> ask_consent(token::Login& login) {
  const Wording& wording = wordings.at(static_cast<std::size_t>(users_language()));
  Pinentry pinentry;
  const char* complaint = "";
  for (int prompt = 1;; ++prompt) {
    const std::optional<int> tries = login.count_tries();
    if (tries == 0) {
      throw Error(ErrorCode::pin_blocked, "the PIN is blocked", 0);
    }
    try {
      return login.give_consent(Pin(pinentry.ask(make_prompt(wording, tries, complaint)).view()));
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
