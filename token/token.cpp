#include "token/token.hpp"

#include "base/bytes.hpp"
#include "base/log.hpp"
#include "base/settings.hpp"
#include "token/link.hpp"

namespace belpic::token {

Token::Token(ReaderView reader, Caching caching)
    : link_(std::make_unique<Link>(std::move(reader))),
      files_(*link_),
      directory_(files_, link_->has_known_atr()),
      holder_files_(files_, directory_),
      login_(*link_, directory_),
      signer_(*link_, login_) {
  if (caching == Caching::on && settings::cache_allowed()) {
    directory_.use_cache([this] { return chip().serial; });
  }
}

Token::~Token() = default;

const ReaderView& Token::reader() const {
  return link_->reader();
}

bool Token::is_recognised() {
  if (link_->state() == Link::State::usable && !link_->has_known_atr()) {
    try {
      static_cast<void>(link_->card_data());
    } catch (const Error& error) {
      log({reader().name, ": ", error.what()});
      return false;
    }
  }
  return link_->state() == Link::State::usable;
}

void Token::poll() {
  link_->poll();
}

bool Token::is_gone() const {
  return link_->state() == Link::State::gone;
}

bool Token::is_refused() {
  return link_->is_refused();
}

bool Token::is_in_use() {
  return link_->is_in_use();
}

void Token::abandon() {
  login_.note(LoginEvent::logged_out);
  login_.note(LoginEvent::last_session_closed);
  link_->abandon();
}

void Token::release() {
  login_.note(LoginEvent::logged_out);
  login_.note(LoginEvent::last_session_closed);
  login_.try_lock_card();
  link_->abandon();
}

std::optional<Bytes> Token::serial_at_hand() {
  return link_->serial_at_hand();
}

Chip Token::chip() {
  const apdu::CardData data = link_->card_data();
  const auto version = static_cast<int>(data.applet());
  return {.card_data = data.bytes(),
          .serial = to_bytes(data.serial()),
          .applet_major = version / 16,
          .applet_minor = version % 16,
          .does_pss = data.applet() >= apdu::Applet::v1_7,
          .counts_tries = data.pin_tries().has_value(),
          .reads_records = data.applet() >= apdu::Applet::v1_8,
          .has_basic_key = data.applet() >= apdu::Applet::v1_8};
}

}  // namespace belpic::token
