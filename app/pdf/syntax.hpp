#pragma once

#include <optional>

#include "pdf/objects.hpp"

// A strict look at a PDF's own text. For this layer's own sources.
namespace belpic::pdf {

/// A key that stands twice mostly means the same to every reader, but a forger could choose one
/// that does not.
enum class Soundness { sound, has_repeated_key, damaged };

class SyntaxCheck {
 public:
  SyntaxCheck(InputSource& input, std::uint64_t offset);

  [[nodiscard]] QPDFTokenizer::Token token();
  /// Empty unless the next token is a whole number.
  [[nodiscard]] std::optional<long long> number();

  /// Each takes what it names, or finds damage.
  void word(const std::string& wanted);
  void value() { value(token(), 0); }
  void require(bool holds);

  [[nodiscard]] Soundness soundness() const { return soundness_; }
  /// The /Prev of the outermost dictionary.
  [[nodiscard]] std::optional<long long> previous() const { return previous_; }

 private:
  void value(const QPDFTokenizer::Token& first, int depth);
  void dictionary(int depth);
  void rest_of_reference(long long object);

  InputSource& input_;
  QPDFTokenizer tokenizer_;
  Soundness soundness_ = Soundness::sound;
  std::optional<long long> previous_;
};

}  // namespace belpic::pdf
