#pragma once

#include <string>

#include "belpic/error.hpp"

// For this layer's own sources.
namespace belpic::token {

/// Runs a parser on bytes from the card. What it rejects is the card's fault, not the caller's.
template <class Parse>
auto parse_from_card(const std::string& what, Parse parse) {
  try {
    return parse();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::bad_input) {
      throw;
    }
    throw Error(ErrorCode::card_failure, "the card's " + what + " is damaged: " + error.what());
  }
}

}  // namespace belpic::token
