#pragma once

#include "belpic/bytes.hpp"
#include "lists/xml.hpp"

// For this layer's own sources.
namespace belpic::lists {

/// The certificates in its signature whose key signed the whole document. It takes only the one
/// shape that the EU's lists have, and throws `bad_input` for any other or if it does not hold.
[[nodiscard]] std::vector<Bytes> signers_of(XmlDocument& document);

}  // namespace belpic::lists
