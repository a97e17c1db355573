#pragma once

#include "base/message.hpp"
#include "belpic/card.hpp"

namespace belpic {

/// What the command needs of a `Card` beyond the public interface. It is not exported.
struct CardInternals {
  // `verify` and `check_revocation`, with reasons that can be translated.
  [[nodiscard]] static std::vector<Assessment> verify(Card& card,
                                                      const std::vector<Certificate>& roots,
                                                      std::optional<Date> today = {});
  [[nodiscard]] static Assessment check_revocation(Card& card,
                                                   const std::vector<Certificate>& roots);

  /// Whether it is a dump or a file, rather than a card in a reader.
  [[nodiscard]] static bool is_copy(const Card& card);
  /// The version of what is printed on the card. A copy has none.
  [[nodiscard]] static std::optional<std::uint8_t> graphics_version(Card& card);
};

}  // namespace belpic
