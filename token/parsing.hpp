#pragma once

#include <string>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::token {

/// The card answered properly, but what it holds makes no sense.
class DamagedFile : public Failure {
 public:
  explicit DamagedFile(const Message& message) : Failure(ErrorCode::card_failure, message) {}
};

/// Runs a parser on bytes from the card. What it rejects is the card's fault, not the caller's.
template <class Parse>
auto parse_from_card(const Message& what, Parse parse) {
  try {
    return parse();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::bad_input) {
      throw;
    }
    throw DamagedFile(
        sentence("a file on the card is damaged ({}): {}", {what, message_of(error)}));
  }
}

}  // namespace belpic::token
