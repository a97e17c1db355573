#pragma once

#include <chrono>

#include "base/message.hpp"
#include "crypto/der.hpp"

namespace belpic::evidence {

using der::Tag;

struct BerValue {
  Tag tag{};
  ByteView contents;
  ByteView whole;  ///< With its header.
};

class Malformed : public Failure {
 public:
  Malformed()
      : Failure(ErrorCode::bad_input, sentence("a DER value is cut short or has a bad length")) {}
};

/// As `der::DerReader`, but it also takes what streaming signers write: lengths that are left open,
/// and strings in parts. Throws `Malformed`.
class BerReader {
 public:
  explicit BerReader(ByteView bytes) : rest_(bytes) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  BerValue next();
  BerValue next(Tag tag);
  std::optional<BerValue> next_if(Tag tag);
  BerReader enter(Tag tag) { return BerReader(next(tag).contents); }
  [[nodiscard]] std::vector<BerValue> all();

 private:
  ByteView rest_;
};

/// Of an OCTET STRING.
[[nodiscard]] std::vector<ByteView> parts_of(const BerValue& string);
[[nodiscard]] Bytes joined_parts(const std::vector<ByteView>& parts);

/// `1.2.840.113549`. Empty for anything but an object identifier.
[[nodiscard]] std::string dotted(const BerValue& identifier);
/// OpenSSL's number for an AlgorithmIdentifier.
[[nodiscard]] int algorithm_in(const BerValue& identifier);

/// Empty for anything but a sound time.
[[nodiscard]] std::optional<std::chrono::sys_seconds> time_in(const BerValue& value);

}  // namespace belpic::evidence
