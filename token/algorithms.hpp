#pragma once

#include "apdu/command.hpp"
#include "token/signing_input.hpp"

// For this layer's own sources.
namespace belpic::token {

struct CardInput {
  apdu::Algorithm algorithm;
  Bytes data;
};

/// Puts a message in a form that the applet takes. Throws `bad_input` for a length that has none.
[[nodiscard]] CardInput to_card_input(const SigningInput& message, std::size_t key_bits);

}  // namespace belpic::token
