#include "identity/trust.hpp"

#include <algorithm>
#include <array>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/digest.hpp"

namespace belpic::identity {

bool is_belgian_root(ByteView der) {
  static constexpr std::array<std::string_view, 6> fingerprints{
      "9F9744463BE13714754E1A3BECF98C08CC205E4AB32028F4E2830C4A1B2775B8",  // CA2
      "C34CD7245B341E7C8A24010CCF17E543F0665BE53C912FD13DCF5FC6781B4CF6",  // CA2, reissued
      "A8D14E945E3E5156BCAE5E39737CF6A1B1F51028BBBF982F50CE5F4C05568B4D",  // CA3
      "C3FBF37259AF0954EEEA4282DD1C7226A54E7150F7C29A2C495BA34DBFE09CA0",  // CA4
      "702DD5C1A093CF0A9D71FADD9BF9A7C5857D89FB73B716E867228B3C2BEB968F",  // CA4
      "9C872BC979A7C09A58D4A274C199E5CB16CFA9B9618D98BC9A9988E984B8495C",  // CA6
  };
  return std::ranges::count(fingerprints, to_hex(crypto::digest(crypto::Hash::sha256, der))) != 0;
}

std::optional<Message> objection_to_register(const crypto::Certificate& signer) {
  if (signer.is_authority) {
    return phrase("it is a certification authority's certificate, not the register's");
  }
  if (signer.subject.common_name.find("RRN") == std::string::npos) {
    return phrase("it is not the register's: its common name lacks RRN");
  }
  return std::nullopt;
}

}  // namespace belpic::identity
