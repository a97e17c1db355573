#include "report/reading.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "report/holder_report.hpp"
#include "report/translation.hpp"

namespace belpic::report {
namespace {

struct CheckWords {
  std::string_view name;
  const char* title;
  const char* failure;
};

constexpr auto check_words = std::to_array<CheckWords>({
    {"photo", phrase("The photo belongs to this card"), phrase("the photo was changed")},
    {"identity_signature", phrase("The identity is unchanged"), phrase("the identity was changed")},
    {"address_signature", phrase("The address is unchanged"),
     phrase("the address is not the one that was signed")},
    {"register_certificate", phrase("The National Register signed them"),
     phrase("the signer is not the National Register")},
    {"chip", phrase("The chip is the original"),
     phrase("the chip did not prove that it is the original")},
    {"validity", phrase("The card is in date"), phrase("the card is expired or not yet valid")},
    {"revocation", phrase("The card is not reported lost or stolen"),
     phrase("the card is revoked")},
});

const CheckWords& words_for(const Assessment& check) {
  return *std::ranges::find(check_words, check.name, &CheckWords::name);
}

std::string verdict_on(const Reading& reading) {
  const std::vector<Assessment>& checks = reading.checks;
  std::vector<std::string> failures;
  std::vector<Assessment> of_the_data;
  for (const Assessment& check : checks) {
    if (check.status == CheckStatus::failed) {
      failures.push_back(check.is_suspension ? tr("the card is suspended")
                                             : tr(words_for(check).failure));
    }
    if (check.name != "validity" && check.name != "revocation") {
      of_the_data.push_back(check);
    }
  }
  const auto revocation = std::ranges::find(checks, "revocation", &Assessment::name);
  if (!failures.empty()) {
    return tr("NOT VERIFIED: {}.", {joined(failures, "; ")}) +
           (is_verified(in_english(of_the_data)) ? ' ' + tr("Its data is genuine.") : "");
  }
  if (!is_verified(in_english(checks))) {
    return is_verified(in_english(of_the_data)) && revocation != checks.end()
               ? tr("Unverified: the data is genuine, but whether the card was lost or stolen "
                    "could not be checked.")
               : tr("Unverified: checks were skipped, so this data may not be genuine.");
  }
  if (!reading.is_verified()) {
    return tr("Unverified: the data is genuine, but nothing proves that the card is there.");
  }
  return (std::ranges::count(checks, CheckStatus::skipped, &Assessment::status) == 0
              ? tr("Verified: the data is genuine, and so is the chip.")
              : tr("Verified: the data is genuine. Whether it is a copy could not be checked.")) +
         ' ' +
         (revocation == checks.end() ? tr("Whether the card was lost or stolen was not checked.")
                                     : tr("It is not reported lost or stolen."));
}

/// One damaged file must not hide the others, or the checks.
bool unless_damaged(Reading& reading, const std::function<void()>& read) {
  try {
    read();
    return true;
  } catch (const Error& error) {
    // A damaged certificate on a card is a card_failure.
    if (error.code() != ErrorCode::bad_input && error.code() != ErrorCode::card_failure) {
      throw;
    }
    reading.damage.emplace_back(message_of(error));
    return false;
  }
}

std::optional<std::chrono::system_clock::time_point> time_of_reading(const Card& card) {
  return CardInternals::is_copy(card) ? std::nullopt
                                      : std::optional(std::chrono::system_clock::now());
}

}  // namespace

std::string Reading::name() const {
  return std::string(trimmed(holder.identity.first_names() + ' ' + holder.identity.surname()));
}

bool Reading::is_verified() const {
  return belpic::is_verified(in_english(checks)) &&
         !(is_challenged &&
           std::ranges::count(checks, CheckStatus::skipped, &Assessment::status) != 0);
}

Reading read_everything(Source& source, const std::vector<Certificate>& roots,
                        const std::optional<library::Challenge>& challenge) {
  Card& card = source.card;
  Reading reading{.time = time_of_reading(card),
                  .is_challenged = challenge.has_value(),
                  .proof = source.proof,
                  .graphics_version = source.graphics_version};
  if (challenge && !CardInternals::is_copy(card)) {
    reading.proof = Proof{CardInternals::all_files(card), CardInternals::answer(card, *challenge)};
  }
  reading.checks = challenge && reading.proof
                       ? CardInternals::verify(*reading.proof, *challenge, roots)
                       : CardInternals::verify(card, roots);
  for (Assessment& check : reading.checks) {
    if (source.proof && !challenge && check.name == "chip") {
      check.reason = sentence("no nonce and origin were given to check the proof against");
    }
    if (source.is_retyped && (check.name != "validity" || check.status == CheckStatus::ok)) {
      check = {check.name, CheckStatus::skipped, sentence("a version 4 file holds no signature")};
    }
  }
  reading.photo = card.photo();
  unless_damaged(reading, [&] { reading.holder.identity = card.identity().value_or(Identity()); });
  unless_damaged(reading, [&] { reading.holder.address = card.address().value_or(Address()); });
  return reading;
}

void read_certificates(Card& card, Reading& reading) {
  for (const CardFile file :
       {CardFile::authentication_certificate, CardFile::signature_certificate,
        CardFile::ca_certificate, CardFile::root_certificate, CardFile::register_certificate}) {
    if (!unless_damaged(reading, [&] {
          if (auto certificate = card.certificate(file)) {
            reading.certificates.emplace(file, std::move(*certificate));
          }
        })) {
      reading.unreadable_certificates.emplace(file, reading.damage.back());
    }
  }
  if (!CardInternals::is_copy(card)) {
    unless_damaged(reading,
                   [&] { reading.graphics_version = CardInternals::graphics_version(card); });
  }
}

Reading read_some_fields(Card& card, const std::string& list) {
  const auto labels = split(list, ", ");
  if (labels.empty()) {
    throw Failure(ErrorCode::bad_input, sentence("--fields names no field"));
  }
  Reading reading{.holder = card.read_fields({labels.begin(), labels.end()}),
                  .time = time_of_reading(card)};
  for (const CheckWords& check : std::span(check_words).first(6)) {
    reading.checks.push_back(
        {std::string(check.name), CheckStatus::skipped, "single fields are unverified"});
  }
  return reading;
}

Report report_on(const Reading& reading) {
  Report report{holder_sections(reading.holder), reading.checks, verdict_on(reading)};
  std::ranges::move(raw_sections(reading.holder), std::back_inserter(report.sections));
  report.sections.push_back({.rows = {{"verified", reading.is_verified()}}});
  return report;
}

std::string reading_now(CardFile file) {
  switch (file) {
    case CardFile::identity:
    case CardFile::identity_signature: return tr("Reading the identity...");
    case CardFile::address:
    case CardFile::address_signature: return tr("Reading the address...");
    case CardFile::photo: return tr("Reading the photo...");
    default: return tr("Reading the certificates...");
  }
}

std::string title_of(const Assessment& check) {
  return tr(words_for(check).title);
}

}  // namespace belpic::report
