#include "token/pin_gate.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/digest.hpp"
#include "token/login.hpp"

namespace belpic::token {
namespace {

/// The same on every applet. The AODF is not read for it, so that token information stays cheap.
constexpr apdu::PinReference cardholder_pin{0x01};

[[noreturn]] void throw_rejected(int tries, bool was_sent) {
  if (tries == 0) {
    throw Error(ErrorCode::pin_blocked,
                sentence("the PIN is blocked; only the town hall can unblock it"), 0);
  }
  const std::string left = std::to_string(tries);
  if (!was_sent) {
    throw Error(
        ErrorCode::pin_incorrect,
        sentence("the card has rejected this PIN already, so it was not sent again; tries left: {}",
                 {left}),
        tries);
  }
  throw Error(
      ErrorCode::pin_incorrect,
      tries == 1 ? sentence("wrong PIN; 1 try left") : sentence("wrong PIN; {} tries left", {left}),
      tries);
}

}  // namespace

std::optional<int> PinGate::tries_left() {
  if (tries_ == not_asked) {
    link_.run([this](apdu::Transaction& transaction) { read_counter(transaction); });
  }
  return last_count();
}

std::optional<int> PinGate::count_tries(apdu::Transaction& transaction) {
  link_.confirm_card(transaction);
  read_counter(transaction);
  return last_count();
}

void PinGate::admit(apdu::Transaction& transaction, const Pin* pin) {
  link_.confirm_card(transaction);
  if (const auto told = link_.card_data().pin_tries()) {
    tries_ = *told;
  }
  if (tries_ == 0) {
    throw_rejected(0, false);
  }
  // Clients repeat a cached PIN by themselves, and would block the card in a moment.
  if (pin == nullptr || rejected_.empty() ||
      std::ranges::count(rejected_, fingerprint(*pin)) == 0) {
    return;
  }
  const int tries = count_tries(transaction).value_or(tries_after_rejection_);
  if (tries <= tries_after_rejection_) {
    throw_rejected(tries, false);
  }
  rejected_.clear();  // The right PIN was entered elsewhere, and may have been changed to this one.
}

void PinGate::submit(const Pin* pin, const std::function<apdu::Response()>& send) {
  try {
    const apdu::Response answer = send();
    if (const auto tries = answer.tries_left()) {
      tries_ = tries_after_rejection_ = *tries;
      if (pin != nullptr) {
        salt_ = rejected_.empty() ? crypto::random_bytes(32) : salt_;
        rejected_.push_back(fingerprint(*pin));
      }
      throw_rejected(*tries, true);
    }
    answer.require_ok();
  } catch (const Error& error) {
    if (error.code() == ErrorCode::card_failure) {
      tries_ = not_asked;  // The card may have counted a try all the same.
    }
    throw;
  }
  tries_ = max_pin_tries;
  rejected_.clear();
}

void PinGate::read_counter(apdu::Transaction& transaction) {
  const apdu::CardData data = link_.card_data();
  if (const auto told = data.pin_tries()) {
    tries_ = *told;
  } else if (data.applet() >= apdu::Applet::v1_7) {
    const apdu::Response answer = transaction.send(apdu::Command::ask_pin_state(cardholder_pin));
    if (!answer.tries_left()) {
      answer.require_ok();
    }
    tries_ = answer.tries_left().value_or(max_pin_tries);
  } else if (tries_ == not_asked) {
    tries_ = not_told;
  }
}

std::optional<int> PinGate::last_count() const {
  const int tries = tries_;
  return tries < 0 ? std::nullopt : std::optional(tries);
}

Bytes PinGate::fingerprint(const Pin& pin) const {
  crypto::Hasher hasher(crypto::Hash::sha256);
  hasher.update(salt_);
  hasher.update(view_of(pin.digits()));
  return hasher.finish();
}

}  // namespace belpic::token
