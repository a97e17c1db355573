#pragma once

#include "belpic/card.hpp"
#include "library/challenge.hpp"

namespace belpic::jobs {

/// What a server's Web eID library checks.
struct LoginToken {
  Bytes certificate;
  std::string algorithm;  ///< `ES384` or `RS256`.
  Bytes signature;
};

/// Asks for the PIN in the name of the challenge's origin, signs with the Authentication key, and
/// locks the card again. Throws `unsupported` for a card without that key, and `pin_incorrect`
/// however the dialog ended after a wrong PIN. `hear` is told each count of the tries.
[[nodiscard]] LoginToken log_in(const std::string& reader, const library::Challenge& challenge,
                                const std::function<void(const PinStatus&)>& hear);

}  // namespace belpic::jobs
