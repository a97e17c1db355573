#pragma once

#include "base/message.hpp"
#include "belpic/card.hpp"
#include "library/challenge.hpp"
#include "library/dump.hpp"

namespace belpic {

/// All that a server needs to check a card that it cannot reach.
struct Proof {
  library::DumpFiles files;
  /// The chip's r‖s over a challenge. Empty before applet 1.8, and if the chip refused.
  std::optional<Bytes> answer;
};

/// What the command needs of a `Card` beyond the public interface. It is not exported.
struct CardInternals {
  // `verify` and `check_revocation`, with reasons that can be translated.
  [[nodiscard]] static std::vector<Assessment> verify(Card& card,
                                                      const std::vector<Certificate>& roots,
                                                      std::optional<Date> today = {});
  [[nodiscard]] static Assessment check_revocation(Card& card,
                                                   const std::vector<Certificate>& roots);

  /// A damaged one is empty, so that its check fails. The holder's certificates and those above
  /// them are left out if the card will not give them.
  [[nodiscard]] static library::DumpFiles all_files(Card& card);
  /// Costs one of the chip's limited challenges.
  [[nodiscard]] static std::optional<Bytes> answer(Card& card, const library::Challenge& challenge);
  [[nodiscard]] static std::vector<Assessment> verify(const Proof& proof,
                                                      const library::Challenge& challenge,
                                                      const std::vector<Certificate>& roots);

  /// Whether it is a dump or a file, rather than a card in a reader.
  [[nodiscard]] static bool is_copy(const Card& card);
  /// The version of what is printed on the card. A copy has none.
  [[nodiscard]] static std::optional<std::uint8_t> graphics_version(Card& card);
};

}  // namespace belpic
