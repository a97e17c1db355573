#pragma once

#include "jobs/asking.hpp"

namespace belpic::jobs {

/// The card's qualified key, and the holder who is asked before each use of it.
class Pen {
 public:
  /// Throws `unsupported` for a card without that key.
  Pen(const std::string& reader, bool wait);
  ~Pen();

  [[nodiscard]] bool has_pinpad() const;

  /// With the present time, and the stamp's lines in the user's language.
  [[nodiscard]] signing::Request completed(signing::Request request) const;

  void check(const signing::Request& request) const;
  signing::Outcome sign(const signing::Request& request, const AskToSign& ask,
                        const signing::Progress& progress);

 private:
  struct CardKey;

  [[nodiscard]] std::string name() const;

  std::unique_ptr<CardKey> card_;
  signing::Signatory signatory_;
};

}  // namespace belpic::jobs
