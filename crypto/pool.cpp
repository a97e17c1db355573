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

void CertificatePool::add(ByteView der) {
  if (known_.contains(text_of(der))) {
    return;
  }
  if (auto certificate = LazyCertificate::parse(der);
      certificate && known_.insert(text_of(certificate->der())).second) {
    all_.push_back(std::move(certificate));
  }
}

ByteView without_leading_zeros(ByteView number) {
  while (number.size() > 1 && number.front() == 0) {
    number = number.subspan(1);
  }
  return number;
}

}  // namespace belpic::crypto
