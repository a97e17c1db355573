#pragma once

#include "verifying/verifying.hpp"

namespace belpic::report {

/// One signature for people, in their language. Its text is raw.
struct SignatureAccount {
  struct Line {
    CheckStatus status = CheckStatus::ok;
    std::string text;
  };

  std::string heading;
  std::vector<Line> lines;
};

/// One plain sentence.
[[nodiscard]] std::string verdict_sentence(const verifying::Verdict& verdict);
[[nodiscard]] SignatureAccount account_of(const verifying::Signature& signature);

[[nodiscard]] std::string verdict_text(const std::string& file, const verifying::Verdict& verdict);

// One line each, in English.
[[nodiscard]] std::string verdict_json(const std::string& file, const verifying::Verdict& verdict);
[[nodiscard]] std::string unreadable_json(const std::string& file, const std::string& error);

}  // namespace belpic::report
