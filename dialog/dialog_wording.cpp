#include "dialog/dialog_wording.hpp"

#include <array>

#include "base/language.hpp"

namespace belpic::dialog {
namespace {

// In the order of `Language`. A module leaves its host's locale alone, so these are not in a
// catalogue.
constexpr auto wordings = std::to_array<DialogWording>({
    {{"Log in with your identity card",
      "The program \"{}\" asks to log in with your identity card.", "Log in"},
     {"Qualified electronic signature",
      "The program \"{}\" asks for a legally binding signature with your identity card.\n"
      "It counts as your handwritten signature. Cancel if you only meant to log in.",
      "Sign"},
     {"Change the PIN of your identity card",
      "The program \"{}\" asks to change the PIN of your identity card. Enter the current one.",
      "Continue"},
     {"Test the PIN of your identity card",
      "The program \"{}\" asks to test the PIN of your identity card.", "Test"},
     "PIN tries left: {}",
     "PIN:",
     "Wrong PIN.",
     "A PIN has 4 to 12 digits.",
     "Cancel",
     "Choose a new PIN of 4 to 12 digits.",
     "Enter the new PIN again.",
     "The two entries differ."},
    {{"Aanmelden met uw identiteitskaart",
      "Het programma \"{}\" wil u aanmelden met uw identiteitskaart.", "Aanmelden"},
     {"Gekwalificeerde elektronische handtekening",
      "Het programma \"{}\" vraagt een juridisch bindende handtekening met uw identiteitskaart.\n"
      "Ze geldt als uw handgeschreven handtekening. Annuleer als u zich alleen wilde aanmelden.",
      "Ondertekenen"},
     {"De pincode van uw identiteitskaart wijzigen",
      "Het programma \"{}\" wil de pincode van uw identiteitskaart wijzigen. Geef de huidige in.",
      "Verder"},
     {"De pincode van uw identiteitskaart testen",
      "Het programma \"{}\" wil de pincode van uw identiteitskaart testen.", "Testen"},
     "Resterende pogingen: {}",
     "Pincode:",
     "Verkeerde pincode.",
     "Een pincode heeft 4 tot 12 cijfers.",
     "Annuleren",
     "Kies een nieuwe pincode van 4 tot 12 cijfers.",
     "Geef de nieuwe pincode nogmaals in.",
     "De twee pincodes verschillen."},
    {{"Connexion avec votre carte d'identité",
      "Le programme « {} » demande à vous connecter avec votre carte d'identité.", "Se connecter"},
     {"Signature électronique qualifiée",
      "Le programme « {} » demande une signature juridiquement contraignante avec votre carte "
      "d'identité.\nElle vaut votre signature manuscrite. Annulez si vous vouliez seulement vous "
      "connecter.",
      "Signer"},
     {"Modifier le code PIN de votre carte d'identité",
      "Le programme « {} » demande à modifier le code PIN de votre carte d'identité. Saisissez le "
      "code actuel.",
      "Continuer"},
     {"Tester le code PIN de votre carte d'identité",
      "Le programme « {} » demande à tester le code PIN de votre carte d'identité.", "Tester"},
     "Essais restants : {}",
     "Code PIN :",
     "Code PIN incorrect.",
     "Un code PIN compte de 4 à 12 chiffres.",
     "Annuler",
     "Choisissez un nouveau code PIN de 4 à 12 chiffres.",
     "Saisissez à nouveau le nouveau code PIN.",
     "Les deux saisies diffèrent."},
    {{"Anmelden mit Ihrem Personalausweis",
      "Das Programm \"{}\" möchte Sie mit Ihrem Personalausweis anmelden.", "Anmelden"},
     {"Qualifizierte elektronische Signatur",
      "Das Programm \"{}\" verlangt eine rechtsverbindliche Signatur mit Ihrem Personalausweis.\n"
      "Sie gilt als Ihre eigenhändige Unterschrift. Brechen Sie ab, wenn Sie sich nur anmelden "
      "wollten.",
      "Signieren"},
     {"PIN Ihres Personalausweises ändern",
      "Das Programm \"{}\" möchte die PIN Ihres Personalausweises ändern. Geben Sie die aktuelle "
      "ein.",
      "Weiter"},
     {"PIN Ihres Personalausweises testen",
      "Das Programm \"{}\" möchte die PIN Ihres Personalausweises testen.", "Testen"},
     "Verbleibende Versuche: {}",
     "PIN:",
     "Falsche PIN.",
     "Eine PIN hat 4 bis 12 Ziffern.",
     "Abbrechen",
     "Wählen Sie eine neue PIN mit 4 bis 12 Ziffern.",
     "Geben Sie die neue PIN noch einmal ein.",
     "Die beiden Eingaben stimmen nicht überein."},
});

}  // namespace

const DialogWording& users_dialog_wording() {
  return wordings.at(static_cast<std::size_t>(users_language()));
}

}  // namespace belpic::dialog
