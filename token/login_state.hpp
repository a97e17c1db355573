#pragma once

#include <array>
#include <cstddef>

// Where a process stands with one card's PIN. docs/pin.md explains this table.
namespace belpic::token {

enum class LoginState {
  locked,      ///< We did not unlock the card.
  logged_in,   ///< We did, for the program.
  own_login,   ///< We did, for a signature that a program wanted without logging in.
  lost,        ///< The card dropped the program's login, and the program has not heard.
  owing,       ///< The card may be unlocked and no login stands: a LOG OFF is owed.
  lost_owing,  ///< Both of those.
};

enum class LoginEvent {
  program_logged_in,
  we_logged_in,
  program_took_over,  ///< It logged in without a PIN, which is enough while our own login stands.
  pin_may_be_in,      ///< A PIN that is no login was accepted, or the answer to any PIN was lost.
  card_locked,        ///< A wrong PIN, a LOG OFF by anyone, a reset or a removal.
  program_told,       ///< It heard how its login stands.
  last_session_closed,
  logged_out,
  card_returned,  ///< The chip is back, and the program never heard that it left.
};

[[nodiscard]] constexpr LoginState after(LoginState state, LoginEvent event) {
  using enum LoginState;
  // clang-format off
  constexpr auto table = std::to_array<std::array<LoginState, 6>>({
      // locked   logged_in  own_login  lost        owing       lost_owing
      {logged_in, logged_in, logged_in, logged_in,  logged_in,  logged_in},  // program_logged_in
      {own_login, logged_in, own_login, logged_in,  own_login,  logged_in},  // we_logged_in
      {locked,    logged_in, logged_in, lost,       owing,      lost_owing}, // program_took_over
      {owing,     logged_in, own_login, lost_owing, owing,      lost_owing}, // pin_may_be_in
      {locked,    lost,      locked,    lost,       locked,     lost},       // card_locked
      {locked,    logged_in, own_login, locked,     owing,      owing},      // program_told
      {locked,    owing,     own_login, locked,     owing,      owing},      // last_session_closed
      {locked,    owing,     owing,     locked,     owing,      owing},      // logged_out
      {lost,      logged_in, own_login, lost,       lost_owing, lost_owing}, // card_returned
  });
  // clang-format on
  return table.at(static_cast<std::size_t>(event)).at(static_cast<std::size_t>(state));
}

[[nodiscard]] constexpr bool may_sign(LoginState state) {
  return state == LoginState::logged_in || state == LoginState::own_login;
}

[[nodiscard]] constexpr bool is_lost(LoginState state) {
  return state == LoginState::lost || state == LoginState::lost_owing;
}

[[nodiscard]] constexpr bool owes_log_off(LoginState state) {
  return state == LoginState::owing || state == LoginState::lost_owing;
}

}  // namespace belpic::token
