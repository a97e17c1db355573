#pragma once

#include <chrono>
#include <memory>
#include <string_view>

#include "token/token.hpp"

namespace belpic::library {

/// The first identity card in a reader whose name contains `reader`. The error says what is in the
/// way: no service, no reader, no card, or another card.
[[nodiscard]] std::unique_ptr<token::Token> find_token(std::string_view reader);

[[nodiscard]] std::unique_ptr<token::Token> wait_for_token(
    std::string_view reader, std::optional<std::chrono::milliseconds> timeout);

}  // namespace belpic::library
