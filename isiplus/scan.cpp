#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "isiplus/document.hpp"
#include "isiplus/repairs.hpp"

namespace belpic::isiplus {
namespace {

std::optional<Numbers> parse_numbers(std::string_view typed) {
  std::string text(typed);
  for (const char* const lookalike : {"\u00A0", "\u202F", "\u2011", "\u2013", "\t", "\r", "\n"}) {
    text = replace_all(text, lookalike, " ");
  }
  const std::string digits = without(text, " .-");
  if (!all_digits(digits)) {
    return std::nullopt;
  }
  if (digits.size() == 10 || digits.size() == 11) {
    return Numbers{NationalNumber::parse(digits), CardNumber::parse(digits)};
  }
  if (digits.size() != 21 && (digits.size() != 22 || digits[11] != '0')) {
    return std::nullopt;
  }
  // Both numbers. A person may type the card's first, and then leaves a gap after its ten digits.
  std::size_t before_gap = 0;
  for (const std::string_view group : split(text, " .-")) {
    before_gap += before_gap < 10 ? group.size() : 0;
  }
  if (digits.size() == 21 && before_gap == 10) {
    return Numbers{NationalNumber::parse(digits.substr(10)),
                   CardNumber::parse(digits.substr(0, 10))};
  }
  return Numbers{NationalNumber::parse(digits.substr(0, 11)),
                 CardNumber::parse(digits.substr(digits.size() - 10))};
}

/// Each text that the scan may have been, the likeliest first.
std::vector<std::string> possible_texts(std::string_view scan) {
  std::vector<std::string> texts = possible_encodings(scan);
  const std::string plain(bare_scan(texts.front()));
  if (plain.starts_with("<ISI") || plain.starts_with("<?XML")) {
    std::vector<std::string> repaired;
    for (const std::string& text : texts) {
      repaired.push_back(without_caps_lock(text, Letters::plain));
      repaired.push_back(without_caps_lock(text, Letters::all));
    }
    return repaired;
  }
  if (!plain.starts_with('<') && !parse_numbers(plain)) {
    std::vector<std::string> repaired = possible_keystrokes(texts.front());
    for (const Letters letters : {Letters::all, Letters::plain}) {
      std::ranges::move(possible_keystrokes(without_caps_lock(texts.front(), letters)),
                        std::back_inserter(repaired));
    }
    return repaired;
  }
  return texts;
}

}  // namespace

Card read_scan(std::string_view text) {
  require_scan_size(text.size());
  std::optional<Document> likeliest;
  std::optional<Failure> failure;
  for (const std::string& possible : possible_texts(unwrap_text_file(text))) {
    const std::string_view scan = bare_scan(possible);
    if (const auto numbers = parse_numbers(scan)) {
      return {.digits = numbers};
    }
    if (!scan.starts_with('<')) {
      continue;
    }
    try {
      Document document = parse_document(scan);
      if (document.hash_matches == true) {  // The hash tells which repair is right.
        return {std::move(document)};
      }
      likeliest = likeliest.value_or(std::move(document));
    } catch (const Error& error) {
      failure = failure.value_or(Failure(error));
    }
  }
  if (likeliest) {
    return {likeliest};
  }
  throw failure.value_or(
      Failure(ErrorCode::bad_input,
              sentence("not an ISI+ scan: expected the XML of the Data Matrix, the 22 digits "
                       "of the barcode, or numbers of 11 and 10 digits")));
}

}  // namespace belpic::isiplus
