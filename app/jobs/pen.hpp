#pragma once

#include "jobs/asking.hpp"

namespace belpic::jobs {

[[nodiscard]] std::string name_of(const signing::Signatory& signatory);

/// With the present time, and the stamp's lines in the user's language.
[[nodiscard]] signing::Request completed(signing::Request request,
                                         const signing::Signatory& signatory);

/// The card's qualified key, and the holder who is asked before each use of it.
class Pen {
 public:
  /// Throws `unsupported` for a card without that key.
  Pen(const std::string& reader, bool wait);
  ~Pen();

  [[nodiscard]] bool has_pinpad() const;

  [[nodiscard]] const signing::Signatory& signatory() const { return signatory_; }

  void check(const signing::Request& request) const;
  signing::Outcome sign(const signing::Request& request, const AskToSign& ask,
                        const signing::Progress& progress);

 private:
  struct CardKey;

  std::unique_ptr<CardKey> card_;
  signing::Signatory signatory_;
};

}  // namespace belpic::jobs
