#include "jobs/web_login.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "dialog/pin_dialog.hpp"
#include "jobs/signing_key.hpp"
#include "report/translation.hpp"
#include "token/finder.hpp"

namespace belpic::jobs {
namespace {

void ask_on_pinpad(dialog::Request request, const UsePin& use) {
  try {
    request.details += '\n' + report::tr("Then enter your PIN on the keypad of the card reader.");
    dialog::confirm_login(request);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::not_logged_in) {  // The pad needs no window.
      throw;
    }
  }
  use(nullptr);
}

void ask_in_window(const dialog::Request& request, const UsePin& use) {
  std::optional<Failure> wrong_pin;
  try {
    dialog::ask_pin(request, [&](const Pin& pin) {
      try {
        use(&pin);
      } catch (const Error& error) {
        wrong_pin = error.code() == ErrorCode::pin_incorrect ? Failure(error) : wrong_pin;
        throw;
      }
    });
  } catch (const Error& error) {
    if (wrong_pin &&
        (error.code() == ErrorCode::pin_cancelled || error.code() == ErrorCode::pin_malformed)) {
      throw Failure(*wrong_pin);
    }
    throw;
  }
}

}  // namespace

LoginToken log_in(const std::string& reader, const library::Challenge& challenge,
                  const std::function<void(const PinStatus&)>& hear) {
  const std::unique_ptr<token::Token> card = token::Finder(reader).find();
  const std::vector<token::Key> keys = card->directory().keys();
  const auto key = std::ranges::find(keys, false, &token::Key::needs_consent);
  const auto certificate =
      key == keys.end() ? std::nullopt : card->directory().certificate(key->certificate.path);
  if (!certificate) {
    throw Failure(ErrorCode::unsupported, sentence("the card has no certificate to log in with"));
  }
  const bool is_ec = key->type == pkcs15::KeyType::ec;
  const crypto::Hash hash = is_ec ? crypto::Hash::sha384 : crypto::Hash::sha256;
  LoginToken made{certificate->der, is_ec ? "ES384" : "RS256"};

  token::Login& login = card->login();
  const auto count_tries = [&] {
    const PinStatus status{login.count_tries(), login.has_pinpad()};
    hear(status);
    require_unblocked(status);
    return status.tries_left;
  };
  const auto sign = [&](const Pin* pin) {
    login.log_in(pin, login.term());
    made.signature = card->signer().sign(
        *key,
        {is_ec ? token::Scheme::ecdsa : token::Scheme::rsa_pkcs1, hash, challenge.for_login(hash)});
  };
  const Finally lock([&card] { card->release(); });
  count_tries();
  const dialog::Request request{
      dialog::Purpose::login, count_tries,
      report::tr("The site {} wants to log you in as {}.",
                 {challenge.origin(), printable(name_of({*certificate}))})};
  login.has_pinpad() ? ask_on_pinpad(request, sign) : ask_in_window(request, sign);
  return made;
}

}  // namespace belpic::jobs
