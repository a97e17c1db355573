#pragma once

#include <memory>

#include "token/login.hpp"

namespace belpic::module {

/// Asks the user to consent to one qualified signature, for a client that knows no context login.
/// Throws `not_logged_in` if there is no way to ask.
[[nodiscard]] std::unique_ptr<token::Consent> ask_consent(token::Login& login);

}  // namespace belpic::module
