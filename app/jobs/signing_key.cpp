#include "jobs/signing_key.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "report/translation.hpp"
#include "token/finder.hpp"

namespace belpic::jobs {
namespace {

class CardKey final : public SigningKey {
 public:
  explicit CardKey(std::unique_ptr<token::Token> token) : token_(std::move(token)) {
    const std::vector<token::Key> keys = token_->directory().keys();
    const auto key = std::ranges::find(keys, true, &token::Key::needs_consent);
    if (key == keys.end() || !token_->directory().certificate(key->certificate.path)) {
      throw Failure(ErrorCode::unsupported,
                    sentence("this card has no signature key; a minor's card has none"));
    }
    key_ = *key;
    signatory_ = {*token_->directory().certificate(key->certificate.path),
                  token_->holder_files().file(CardFile::ca_certificate)};
  }

  [[nodiscard]] const signing::Signatory& signatory() const override { return signatory_; }
  [[nodiscard]] bool has_pinpad() const override { return token_->login().has_pinpad(); }
  std::optional<int> count_tries() override { return token_->login().count_tries(); }

  Bytes sign(crypto::Hash hash, ByteView digest, const Pin* pin) override {
    const auto scheme =
        key_.type == pkcs15::KeyType::ec ? token::Scheme::ecdsa : token::Scheme::rsa_pkcs1;
    return token_->signer().sign_with_pin(key_, {scheme, hash, to_bytes(digest)}, pin);
  }

 private:
  std::unique_ptr<token::Token> token_;
  token::Key key_;
  signing::Signatory signatory_;
};

}  // namespace

std::unique_ptr<SigningKey> key_on_card(const std::string& reader, bool wait) {
  token::Finder finder(reader);
  return std::make_unique<CardKey>(wait ? finder.wait(std::nullopt) : finder.find());
}

signing::Request completed(signing::Request request, const signing::Signatory& signatory) {
  request.time = std::chrono::system_clock::now();
  request.stamp_lines = {report::tr("Digitally signed by"), name_of(signatory),
                         local_time(request.time)};
  if (request.role) {
    request.stamp_lines.insert(request.stamp_lines.end() - 1, *request.role);
  }
  return request;
}

signing::SignDigest with_consent(SigningKey& key, std::string document, AskToSign ask) {
  return [&key, document = std::move(document), ask = std::move(ask)](
             crypto::Hash hash, ByteView digest, const signing::Notices& notices) {
    const auto pin_status = [&key] { return PinStatus{key.count_tries(), key.has_pinpad()}; };
    Bytes signature;
    ask({document, name_of(key.signatory()), notices, pin_status},
        [&](const Pin* pin) { signature = key.sign(hash, digest, pin); });
    return signature;
  };
}

std::string name_of(const signing::Signatory& signatory) {
  const crypto::Certificate& own = signatory.certificate;
  const std::string whole(
      trimmed(subject_attribute(own, "GN") + ' ' + subject_attribute(own, "SN")));
  return whole.empty() ? own.subject.common_name : whole;
}

}  // namespace belpic::jobs
