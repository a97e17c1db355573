#include "token/link.hpp"

#include <thread>

#include "apdu/pauses.hpp"
#include "base/bytes.hpp"
#include "base/log.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"

namespace belpic::token {
namespace {

constexpr int max_attempts = 3;

/// Each refusal is a query to polkit, and a line in the system's log.
constexpr std::chrono::seconds time_between_knocks{1};

[[noreturn]] void throw_foreign() {
  throw Failure(ErrorCode::unknown_card, sentence("the card is not a Belgian identity card"));
}

[[noreturn]] void throw_replaced() {
  throw Failure(ErrorCode::card_removed, sentence("the card was removed or replaced"));
}

}  // namespace

Link::Link(ReaderView reader)
    : reader_(std::move(reader)), applet_by_atr_(apdu::applet_for_atr(reader_.atr)) {}

void Link::run(const std::function<void(apdu::Transaction&)>& work) {
  const std::scoped_lock lock(card_mutex_);
  const Finally hang_up([this] {
    if (state_ != State::usable) {
      connection_.reset();
    }
  });
  for (int attempt = 1;; ++attempt) {
    require_usable();
    std::optional<apdu::Transaction> transaction;
    try {
      connect();
      transaction.emplace(*connection_);
      confirmed_in_transaction_ = false;
      if (in_doubt_) {
        confirm_insertion();
        confirm_card(*transaction);
      }
      work(*transaction);
      silences_ = 0;
      return;
    } catch (const Error& error) {
      const bool pin_was_sent = transaction && transaction->pin_was_sent();
      const bool resets = transaction && reset_if_mute(error, *transaction);
      if (!absorb(error) || pin_was_sent || (attempt >= max_attempts && !resets)) {
        throw;
      }
      log({"trying again, because ", error.what()});
      std::this_thread::sleep_for(apdu::pause_before_retry);
    }
  }
}

void Link::confirm_card(apdu::Transaction& transaction) {
  if (confirmed_in_transaction_) {
    return;
  }
  // On a stranger's card, GET CARD DATA could mean anything; GlobalPlatform reads it as DELETE.
  if (!card_data_ && !has_known_atr()) {
    select_applet(transaction);
  }
  apdu::Response answer = ask_card_data(transaction);
  if (!answer.ok()) {
    select_applet(transaction);  // Another program may have selected another applet.
    answer = ask_card_data(transaction);
    answer.require_ok();
  }
  apdu::CardData data(std::move(answer.data));
  if (card_data_ && !same_bytes(card_data_->serial(), data.serial())) {
    throw_replaced();
  }
  in_doubt_ = false;
  confirmed_in_transaction_ = true;
  const std::scoped_lock lock(card_data_mutex_);
  card_data_ = std::move(data);
}

apdu::CardData Link::card_data() {
  std::unique_lock lock(card_data_mutex_);
  if (!card_data_) {
    lock.unlock();
    run([](apdu::Transaction&) {});
    lock.lock();
  }
  return *card_data_;
}

std::optional<Bytes> Link::serial_at_hand() {
  const std::scoped_lock lock(card_data_mutex_);
  return card_data_ ? std::optional(to_bytes(card_data_->serial())) : std::nullopt;
}

const apdu::Pinpad* Link::pinpad() {
  const auto& pad = pinpad_.get([this] {
    std::optional<apdu::Pinpad> found;
    if (settings::pinpad_allowed()) {
      run([&](apdu::Transaction&) { found = apdu::Pinpad::of(*connection_); });
    }
    if (found && found->sends_empty_verify() && card_data().applet() < apdu::Applet::v1_7) {
      log({"not using this pinpad: it would cost this card a PIN try"});
      found.reset();
    }
    return found;
  });
  return pad ? &*pad : nullptr;
}

void Link::poll() {
  const std::unique_lock lock(card_mutex_, std::try_to_lock);
  if (!lock || !connection_) {
    return;  // Whoever is using the card will notice.
  }
  try {
    connection_->check();
  } catch (const Error& error) {
    absorb(error);
  }
}

bool Link::is_refused() {
  if (state_ != State::refused) {
    return false;
  }
  const std::unique_lock lock(card_mutex_, std::try_to_lock);
  if (lock && std::chrono::steady_clock::now() - refused_at_ >= time_between_knocks) {
    try {
      connect();
    } catch (const Error& error) {
      absorb(error);
    }
  }
  return state_ == State::refused;
}

apdu::Response Link::select(apdu::Transaction& transaction, const pkcs15::Path& path,
                            const pkcs15::Path& folder) {
  apdu::Response answer = transaction.send(apdu::Command::select_path(path.bytes()));
  if (answer.ok()) {
    folder_ = folder;
  }
  return answer;
}

void Link::abandon() {
  state_ = State::gone;
  if (const std::unique_lock lock(card_mutex_, std::try_to_lock); lock) {
    connection_.reset();
  }
}

bool Link::is_in_use() {
  return !std::unique_lock(card_mutex_, std::try_to_lock);
}

// Not a plain assignment: another thread may have abandoned the link meanwhile.
void Link::move_on(State from, State to) {
  state_.compare_exchange_strong(from, to);
}

void Link::require_usable() const {
  switch (state_.load()) {
    case State::foreign: throw_foreign();
    case State::gone: throw_replaced();
    case State::refused:
    case State::usable: break;
  }
}

void Link::connect() {
  if (!connection_) {
    connection_.emplace(reader_.name);
  } else if (was_reset_) {
    connection_->reconnect();
  } else {
    return;
  }
  was_reset_ = false;
  in_doubt_ = true;
  move_on(State::refused, State::usable);
}

// A connection takes whatever card is there now, and a reset can hide a removal.
void Link::confirm_insertion() const {
  if (!reader_.card || connection_->events() != reader_.card->events) {
    throw_replaced();
  }
}

void Link::select_applet(apdu::Transaction& transaction) {
  const apdu::Response answer = transaction.send(apdu::Command::select_applet());
  folder_.reset();
  ++epoch_;  // Selecting it drops the login.
  if (!answer.ok() && !card_data_) {
    throw_foreign();
  }
  answer.require_ok();
}

apdu::Response Link::ask_card_data(apdu::Transaction& transaction) const {
  const auto applet = card_data_ ? card_data_->applet() : applet_by_atr_;
  return transaction.send(apdu::Command::get_card_data(applet >= apdu::Applet::v1_8));
}

// A card that has gone mute stays so for every program, for as long as any has it open. One
// silence may be a slip, and a card that a reset did not cure is not reset again.
bool Link::reset_if_mute(const Error& error, apdu::Transaction& transaction) {
  constexpr int silences_before_reset = 2;
  if (dynamic_cast<const apdu::NoAnswer*>(&error) == nullptr || !(card_data_ || has_known_atr()) ||
      ++silences_ != silences_before_reset) {
    return false;
  }
  log({"resetting the card, which has stopped answering"});
  transaction.reset_card_at_end();
  note_reset();
  return true;
}

void Link::note_reset() {
  epoch_ += was_reset_ ? 0 : 1;
  was_reset_ = true;
  in_doubt_ = true;
  folder_.reset();
}

bool Link::absorb(const Error& error) {
  switch (error.code()) {
    case ErrorCode::card_reset: note_reset(); return true;
    case ErrorCode::access_refused:
      refused_at_ = std::chrono::steady_clock::now();
      move_on(State::usable, State::refused);
      return false;
    case ErrorCode::card_failure:
      in_doubt_ = true;
      folder_.reset();
      if (!card_data_ && !has_known_atr()) {
        state_ = State::foreign;  // A stranger gets one probe, even if it does not answer.
      }
      return true;
    case ErrorCode::unknown_card: state_ = State::foreign; return false;
    case ErrorCode::card_removed:
    case ErrorCode::no_reader:
    case ErrorCode::no_service: state_ = State::gone; return false;
    default: return false;
  }
}

}  // namespace belpic::token
