#include "jobs/pen.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "report/translation.hpp"
#include "token/finder.hpp"

namespace belpic::jobs {

struct Pen::CardKey {
  std::unique_ptr<token::Token> token;
  token::Key key;
};

Pen::Pen(const std::string& reader, bool wait) {
  token::Finder finder(reader);
  auto token = wait ? finder.wait(std::nullopt) : finder.find();
  const std::vector<token::Key> keys = token->directory().keys();
  const auto key = std::ranges::find(keys, true, &token::Key::needs_consent);
  if (key == keys.end() || !token->directory().certificate(key->certificate.path)) {
    throw Failure(ErrorCode::unsupported,
                  sentence("this card has no signature key; a minor's card has none"));
  }
  signatory_ = {*token->directory().certificate(key->certificate.path),
                token->holder_files().file(CardFile::ca_certificate)};
  card_ = std::make_unique<CardKey>(CardKey{std::move(token), *key});
}

Pen::~Pen() = default;

bool Pen::has_pinpad() const {
  return card_->token->login().has_pinpad();
}

signing::Request completed(signing::Request request, const signing::Signatory& signatory) {
  request.time = std::chrono::system_clock::now();
  request.stamp_lines = {report::tr("Digitally signed by"), name_of(signatory),
                         local_time(request.time)};
  return request;
}

void Pen::check(const signing::Request& request) const {
  signing::check(completed(request, signatory_), signatory_);
}

signing::Outcome Pen::sign(const signing::Request& request, const AskToSign& ask,
                           const signing::Progress& progress) {
  const auto pin_status = [this] {
    return PinStatus{card_->token->login().count_tries(), has_pinpad()};
  };
  const auto sign_digest = [&](crypto::Hash hash, ByteView digest,
                               const signing::Notices& notices) {
    const token::SigningInput message{
        card_->key.type == pkcs15::KeyType::ec ? token::Scheme::ecdsa : token::Scheme::rsa_pkcs1,
        hash, to_bytes(digest)};
    Bytes signature;
    ask({request.input, name_of(signatory_), notices, pin_status}, [&](const Pin* pin) {
      signature = card_->token->signer().sign_with_pin(card_->key, message, pin);
    });
    return signature;
  };
  return signing::sign(completed(request, signatory_), signatory_, sign_digest, progress);
}

std::string name_of(const signing::Signatory& signatory) {
  const crypto::Certificate& own = signatory.certificate;
  const std::string whole(
      trimmed(subject_attribute(own, "GN") + ' ' + subject_attribute(own, "SN")));
  return whole.empty() ? own.subject.common_name : whole;
}

}  // namespace belpic::jobs
