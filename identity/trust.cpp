#include "identity/trust.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/digest.hpp"
#include "identity/belgian_roots.hpp"

namespace belpic::identity {

bool is_belgian_root(ByteView der) {
  const std::string fingerprint = to_hex(crypto::digest(crypto::Hash::sha256, der));
  return std::ranges::any_of(belgian_roots(), [&](const RootKey& root) {
    return std::ranges::count(split(root.fingerprints, " "), fingerprint) != 0;
  });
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
