#pragma once

#include "jobs/asking.hpp"

namespace belpic::jobs {

/// A key that signs once for each PIN.
class SigningKey : Pinned {
 public:
  virtual ~SigningKey() = default;

  [[nodiscard]] virtual const signing::Signatory& signatory() const = 0;
  [[nodiscard]] virtual bool has_pinpad() const = 0;
  [[nodiscard]] virtual std::optional<int> count_tries() = 0;
  /// A null PIN is asked for on the pinpad.
  [[nodiscard]] virtual Bytes sign(crypto::Hash hash, ByteView digest, const Pin* pin) = 0;
};

/// The card's qualified one. Throws `unsupported` for a card without it.
[[nodiscard]] std::unique_ptr<SigningKey> key_on_card(const std::string& reader, bool wait);

[[nodiscard]] std::string name_of(const signing::Signatory& signatory);

/// With the present time, and the stamp's lines in the user's language.
[[nodiscard]] signing::Request completed(signing::Request request,
                                         const signing::Signatory& signatory);

/// Asks the holder, and signs.
[[nodiscard]] signing::SignDigest with_consent(SigningKey& key, std::string document,
                                               AskToSign ask);

}  // namespace belpic::jobs
