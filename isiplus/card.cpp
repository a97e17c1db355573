#include "base/text.hpp"
#include "belpic/isiplus.hpp"
#include "identity/dates.hpp"
#include "isiplus/assessment.hpp"

namespace belpic::isiplus {
namespace {

/// Skipped when there is nothing to judge.
Assessment judged(const char* name, std::optional<bool> holds, const char* if_ok,
                  const char* if_failed, const char* if_skipped) {
  if (!holds) {
    return {name, CheckStatus::skipped, if_skipped};
  }
  return *holds ? Assessment{name, CheckStatus::ok, if_ok}
                : Assessment{name, CheckStatus::failed, if_failed};
}

template <class Value, class Test>
std::optional<bool> test_if_present(const std::optional<Value>& value, Test test) {
  return value ? std::optional<bool>(std::invoke(test, *value)) : std::nullopt;
}

Assessment validity_of(const std::optional<Document>& document, const Date& today) {
  if (!document) {
    return {"validity", CheckStatus::skipped, phrase("only the Data Matrix has the dates")};
  }
  if (!document->valid_from || !document->valid_until) {
    return {"validity", CheckStatus::failed, phrase("the card's dates are missing or malformed")};
  }
  return identity::check_validity(*document->valid_from, *document->valid_until, today);
}

bool agree(const Numbers& document, const Numbers& digits) {
  return (!digits.national_number || digits.national_number == document.national_number) &&
         (!digits.card_number || digits.card_number == document.card_number);
}

}  // namespace

std::optional<CardNumber> CardNumber::parse(std::string_view text) {
  std::string digits = without(text, " .-");
  if (digits.size() != 10 || !all_digits(digits)) {
    return std::nullopt;
  }
  return CardNumber(std::move(digits));
}

std::string CardNumber::formatted() const {
  return digits_.substr(0, 1) + ' ' + digits_.substr(1, 3) + ' ' + digits_.substr(4, 3) + ' ' +
         digits_.substr(7);
}

// The remainder itself, unlike the national number's complement. Zero may be written 97.
bool CardNumber::is_valid() const {
  const int remainder = std::stoi(digits_.substr(0, 8)) % 97;
  const int check = std::stoi(digits_.substr(8));
  return digits_.front() >= '5' && (check == remainder || (remainder == 0 && check == 97));
}

Numbers Card::numbers() const {
  return document ? document->numbers : digits.value_or(Numbers());
}

std::vector<Check> Card::checks(std::optional<Date> today) const {
  return in_english(assess(*this, today));
}

std::vector<Assessment> assess(const Card& card, std::optional<Date> today) {
  const auto& [document, digits] = card;
  const auto [national_number, card_number] = card.numbers();
  const auto agreement =
      document && digits ? std::optional(agree(document->numbers, *digits)) : std::nullopt;
  const auto hash = document ? std::optional(document->hash_matches == true) : std::nullopt;
  return {
      judged("national_number", test_if_present(national_number, &NationalNumber::has_valid_check),
             phrase("its check digits hold"), phrase("its check digits are wrong"),
             phrase("it was not in the scan")),
      judged("card_number", test_if_present(card_number, &CardNumber::is_valid),
             phrase("its check digits hold"),
             phrase("its check digits are wrong, or it does not start with 5 to 9"),
             phrase("it was not in the scan")),
      judged("hash", hash, phrase("the text was scanned as it was printed"),
             document && !document->hash_matches
                 ? phrase("the text has no hash")
                 : phrase("the text is not what its hash was made of"),
             phrase("only the Data Matrix has a hash")),
      validity_of(document, today.value_or(identity::today())),
      judged("test_card", test_if_present(card_number, std::not_fn(&CardNumber::is_test_card)),
             phrase("it is not a test card"),
             phrase("it is a test card: its number starts with 99"),
             phrase("the card number was not in the scan")),
      judged("barcodes_agree", agreement, phrase("both barcodes have the same numbers"),
             phrase("the two barcodes are from different cards"),
             phrase("both barcodes are needed for that")),
  };
}

}  // namespace belpic::isiplus
