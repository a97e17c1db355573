#include "token/pin_gate.hpp"

#include "base/text.hpp"
#include "token/login.hpp"

namespace belpic::token {
namespace {

/// The same on every applet. The AODF is not read for it, so that token information stays cheap.
constexpr apdu::PinReference cardholder_pin{0x01};

[[noreturn]] void throw_rejected(int tries, bool was_sent) {
  if (tries == 0) {
    throw Failure(ErrorCode::pin_blocked,
                  sentence("the PIN is blocked; only the town hall can unblock it"), 0);
  }
  const std::string left = std::to_string(tries);
  if (!was_sent) {
    throw Failure(
        ErrorCode::pin_incorrect,
        sentence("the card has rejected this PIN already, so it was not sent again; tries left: {}",
                 {left}),
        tries);
  }
  throw Failure(
      ErrorCode::pin_incorrect,
      tries == 1 ? sentence("wrong PIN; 1 try left") : sentence("wrong PIN; {} tries left", {left}),
      tries);
}

}  // namespace

std::optional<int> PinGate::tries_left() {
  if (tries_ == not_asked) {
    link_.run([this](apdu::Transaction& transaction) {
      // Card data from earlier is not asked for again, unless it would judge a PIN.
      if (const Rejections known = rejections(); known.tries_left() || known.has_unanswered()) {
        link_.confirm_card(transaction);
      }
      read_counter(transaction);
    });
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
  // On applet 1.7 the count costs a command, so it is asked for only when a try may be missing.
  if (const Rejections known = rejections(); link_.card_data().pin_tries() || known.tries_left() ||
                                             known.has_unanswered() ||
                                             last_count().value_or(max_pin_tries) < max_pin_tries) {
    read_counter(transaction);
  }
  if (tries_ == 0) {
    throw_rejected(0, false);
  }
  // Clients repeat a cached PIN by themselves, and would block the card in a moment.
  if (const Rejections known = rejections(); pin != nullptr && known.holds(*pin)) {
    known.note_used();
    throw_rejected(last_count().value_or(known.tries_left().value()), false);
  }
}

void PinGate::submit(const Pin* pin, const std::function<apdu::Response()>& send) {
  std::optional<apdu::Response> answer;
  try {
    answer = send();
    if (!answer->data.empty()) {  // Noise that happens to end in 9000 must not pass for a yes.
      throw Failure(ErrorCode::card_failure, sentence("the card's answer to the PIN is garbled"));
    }
  } catch (const Error& error) {
    note_lost_answer(pin, error);
    throw;
  }
  if (const auto tries = answer->tries_left()) {
    tries_ = *tries;
    rejections().note_rejected(pin, *tries);
    throw_rejected(*tries, true);
  }
  if (!answer->ok()) {
    note_lost_answer(pin, apdu::NoAnswer(apdu::hex_of(answer->status)));
    answer->require_ok();
  }
  note_count(max_pin_tries);
}

void PinGate::note_lost_answer(const Pin* pin, const Error& error) {
  if (error.code() == ErrorCode::pin_cancelled || error.code() == ErrorCode::pin_malformed) {
    return;  // The pinpad sent nothing.
  }
  // With no count from before, a missing try could be an older typo's, and this PIN the right one
  // that never arrived. One that did arrive would have filled the counter.
  const bool seems_to_have_arrived = dynamic_cast<const apdu::NoAnswer*>(&error) == nullptr;
  if (pin != nullptr && (last_count() || seems_to_have_arrived)) {
    rejections().note_unanswered(*pin, last_count().value_or(max_pin_tries));
  }
  tries_ = not_asked;
}

void PinGate::note_count(int tries) {
  tries_ = tries;
  rejections().note_count(tries);
}

void PinGate::read_counter(apdu::Transaction& transaction) {
  const apdu::CardData data = link_.card_data();
  if (const auto told = data.pin_tries()) {
    note_count(*told);
  } else if (data.applet() >= apdu::Applet::v1_7) {
    const apdu::Response answer = transaction.send(apdu::Command::ask_pin_state(cardholder_pin));
    if (!answer.tries_left()) {
      answer.require_ok();
    }
    note_count(answer.tries_left().value_or(max_pin_tries));
  } else if (tries_ == not_asked) {
    tries_ = not_told;
  }
}

std::optional<int> PinGate::last_count() const {
  const int tries = tries_;
  return tries < 0 ? std::nullopt : std::optional(tries);
}

}  // namespace belpic::token
