#include "pdf/syntax.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "base/text.hpp"

namespace belpic::pdf {
namespace {

using Token = QPDFTokenizer::Token;

std::optional<long long> number_in(const Token& token) {
  std::string_view text = token.getValue();
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  long long number = 0;
  return token.getType() == QPDFTokenizer::tt_integer &&
                 std::from_chars(text.begin(), text.end(), number).ec == std::errc()
             ? std::optional(number)
             : std::nullopt;
}

/// With two of these, the signer may have been shown another document than the one we see.
bool is_decisive(std::string_view key) {
  return std::ranges::count(split("/Root /Prev /Pages /Kids /Contents /Resources /MediaBox "
                                  "/CropBox /Annots /AcroForm /Fields /V /Perms",
                                  " "),
                            key) != 0;
}

}  // namespace

SyntaxCheck::SyntaxCheck(InputSource& input, std::uint64_t offset) : input_(input) {
  tokenizer_.allowEOF();
  input_.seek(static_cast<qpdf_offset_t>(offset), SEEK_SET);
}

Token SyntaxCheck::token() {
  return tokenizer_.readToken(std::shared_ptr<InputSource>(std::shared_ptr<void>(), &input_), "",
                              true);
}

std::optional<long long> SyntaxCheck::number() {
  return number_in(token());
}

void SyntaxCheck::word(const std::string& wanted) {
  require(token() == Token(QPDFTokenizer::tt_word, wanted));
}

void SyntaxCheck::require(bool holds) {
  soundness_ = holds ? soundness_ : Soundness::damaged;
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than qpdf parses.
void SyntaxCheck::value(const Token& first, int depth) {
  constexpr int deepest = 499;
  require(depth < deepest && first.getErrorMessage().empty());
  switch (first.getType()) {
    case QPDFTokenizer::tt_array_open:
      for (Token next; soundness_ != Soundness::damaged &&
                       (next = token()).getType() != QPDFTokenizer::tt_array_close;) {
        value(next, depth + 1);
      }
      break;
    case QPDFTokenizer::tt_dict_open: dictionary(depth); break;
    case QPDFTokenizer::tt_integer:
      require(number_in(first).has_value());
      rest_of_reference(number_in(first).value_or(0));
      break;
    case QPDFTokenizer::tt_name:
    case QPDFTokenizer::tt_real:
    case QPDFTokenizer::tt_string:
    case QPDFTokenizer::tt_null:
    case QPDFTokenizer::tt_bool: break;
    default: require(false);
  }
}

// NOLINTNEXTLINE(misc-no-recursion)
void SyntaxCheck::dictionary(int depth) {
  std::set<std::string> keys;
  for (Token key; soundness_ != Soundness::damaged &&
                  (key = token()).getType() != QPDFTokenizer::tt_dict_close;) {
    require(key.getType() == QPDFTokenizer::tt_name && key.getErrorMessage().empty());
    if (!keys.insert(key.getValue()).second) {
      soundness_ = std::max(soundness_, Soundness::has_repeated_key);
      require(!is_decisive(key.getValue()));
    }
    const Token first = token();
    if (depth == 0 && key.getValue() == "/Prev") {
      previous_ = number_in(first);
    }
    value(first, depth + 1);
  }
}

void SyntaxCheck::rest_of_reference(long long object) {
  constexpr long long most_generations = 65535;
  const qpdf_offset_t after = input_.tell();
  const auto generation = number();
  if (generation && token() == Token(QPDFTokenizer::tt_word, "R")) {
    require(object > 0 && object <= INT_MAX && generation >= 0 && generation <= most_generations);
  } else {
    input_.seek(after, SEEK_SET);
  }
}

}  // namespace belpic::pdf
