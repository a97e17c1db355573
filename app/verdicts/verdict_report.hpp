#pragma once

#include "verdicts/verdict_advice.hpp"

// A judgement for people, in their language, and for programs.
namespace belpic::verdicts {

/// One signature. Its text is raw.
struct SignatureAccount {
  struct Line {
    verifying::Verdict verdict = verifying::Verdict::valid;
    std::string text;
  };

  std::string heading;
  std::vector<Line> lines;
};

[[nodiscard]] SignatureAccount account_of(const verifying::JudgedSignature& signature);

/// What a judgement is about.
struct CheckedFiles {
  std::string name;
  /// A signature file, and the file that it was held against.
  std::optional<std::pair<std::string, std::string>> pair;
  std::optional<verifying::Time> as_of;
};

[[nodiscard]] std::string verdict_text(const CheckedFiles& files,
                                       const verifying::Judgement& judgement);

/// One check, as it goes into a client's file.
struct CheckRecord {
  CheckedFiles files;
  verifying::Judgement judgement;
  /// The SHA-256 of each file that was read, with its name.
  std::vector<std::pair<std::string, Bytes>> fingerprints;
  std::chrono::system_clock::time_point checked_at;
};

/// One self-contained page, which prints each record on a sheet of its own.
[[nodiscard]] std::string verdict_html(const std::vector<CheckRecord>& records);

/// One line, in English.
[[nodiscard]] std::string verdict_json(const CheckedFiles& files,
                                       const verifying::Judgement& judgement);

}  // namespace belpic::verdicts
