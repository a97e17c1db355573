#include "crypto/pool.hpp"

#include "base/bytes.hpp"
#include "belpic/error.hpp"
#include "crypto/der.hpp"

namespace belpic::crypto {
namespace {

Owned<X509_NAME, X509_NAME_free> next_name(der::DerReader& reader) {
  return decoded<X509_NAME_free>(d2i_X509_NAME, reader.next_whole());
}

}  // namespace

SharedCertificate LazyCertificate::parse(ByteView der) try {
  using der::Tag;
  const ByteView whole = der::DerReader(der).next_whole();
  der::DerReader fields = der::DerReader(whole).enter(Tag::sequence).enter(Tag::sequence);
  const auto made = std::make_shared<LazyCertificate>();
  made->der_ = to_bytes(whole);
  fields.read_if(der::constructed_context(0));
  made->serial_number_ = to_bytes(without_leading_zeros(fields.read(Tag::integer)));
  fields.read(Tag::sequence);
  made->issuer_ = next_name(fields);
  fields.read(Tag::sequence);
  made->subject_ = next_name(fields);
  return made->issuer_ && made->subject_ ? made : nullptr;
} catch (const Error&) {
  return nullptr;
}

X509* LazyCertificate::decoded() const {
  if (!decoded_) {
    try {
      decoded_ = decode(der_);
    } catch (const Error&) {
      decoded_.emplace();
    }
  }
  return decoded_->get();
}

bool LazyCertificate::is_signed_by(const Issuer& issuer) const {
  if (X509_NAME_cmp(issuer.name, issuer_.get()) != 0 || decoded() == nullptr) {
    return false;
  }
  const auto [known, is_new] =
      is_signed_by_key_.try_emplace(std::string(text_of(issuer.key_bits())));
  if (EVP_PKEY* const key = X509_PUBKEY_get0(issuer.key); is_new && key != nullptr) {
    known->second = X509_verify(decoded(), key) == 1;
  }
  return known->second;
}

SharedCertificate CertificatePool::add(ByteView der) {
  if (const auto known = known_.find(text_of(der)); known != known_.end()) {
    return known->second;
  }
  SharedCertificate certificate = LazyCertificate::parse(der);
  if (certificate && known_.emplace(text_of(certificate->der()), certificate).second) {
    all_.push_back(certificate);
  }
  return certificate;
}

ByteView without_leading_zeros(ByteView number) {
  while (number.size() > 1 && number.front() == 0) {
    number = number.subspan(1);
  }
  return number;
}

}  // namespace belpic::crypto
