#pragma once

#include "token/login.hpp"

namespace belpic::module {

enum class Request { login, signature };

/// Asks the holder for the PIN and hands it to `use`, again if that finds it wrong, three times at
/// most. Throws `not_logged_in` if there is no way to ask.
void ask_in_dialog(Request request, token::Login& login,
                   const std::function<void(const Pin&)>& use);

/// The same for the current PIN, with the new one asked for twice.
void change_in_dialog(token::Login& login);

}  // namespace belpic::module
