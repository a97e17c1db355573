#pragma once

#include <string>
#include <utility>
#include <vector>

#include "simulator/key.hpp"

namespace belpic::simulator {

/// A name and its key.
struct Party {
  std::vector<std::pair<std::string, std::string>> name;
  Key key;
};

enum class Purpose { authority, authentication, signature, register_signing, ocsp_signing };

struct Particulars {
  std::string responder;  ///< The address of its OCSP responder, if it names one.
  bool is_expired = false;
};

/// DER, valid from a year ago to nine years on. A comment fills it up to `size` bytes, because what
/// a real certificate costs to read is its size.
[[nodiscard]] Bytes make_certificate(const Party& subject, const Party& issuer, Purpose purpose,
                                     std::size_t size, const Particulars& particulars = {});

[[nodiscard]] std::string to_pem(ByteView certificate);

}  // namespace belpic::simulator
