#include "apdu/card_data.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::apdu {
namespace {

constexpr std::size_t plain_size = 28;
constexpr std::size_t size_with_tries = 31;
constexpr std::uint8_t tries_unknown = 0xFF;

}  // namespace

std::optional<Applet> applet_for_atr(ByteView atr) {
  const std::string hex = to_hex(atr);
  if (hex == "3B7F96000080318065B085040120120FFF829000") {
    return Applet::v1_8;
  }
  if (hex == "3B9813400AA503010101AD1311" || hex == "3B9830400AA503010101AD1311") {
    return Applet::v1_7;
  }
  if (hex == "3B9894400AA503010101AD1310") {
    return Applet::v1_1;
  }
  return std::nullopt;
}

CardData::CardData(Bytes answer) : bytes_(std::move(answer)) {
  if (bytes_.size() != plain_size && bytes_.size() != size_with_tries) {
    throw Failure(ErrorCode::card_failure,
                  sentence("the card's answer to GET CARD DATA has the wrong size"));
  }
}

std::optional<int> CardData::pin_tries() const {
  if (bytes_.size() != size_with_tries || bytes_[plain_size] == tries_unknown) {
    return std::nullopt;
  }
  return bytes_[plain_size];
}

}  // namespace belpic::apdu
