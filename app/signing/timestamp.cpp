#include "signing/timestamp.hpp"

#include <thread>

#include <openssl/ts.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/openssl.hpp"
#include "evidence/signers.hpp"
#include "online/http.hpp"

namespace belpic::signing {
namespace {

// Every service takes SHA-256, and not all take SHA-384.
Owned<TS_REQ, TS_REQ_free> question_on(Bytes digest, const Bytes& random) {
  Owned<TS_REQ, TS_REQ_free> request(TS_REQ_new());
  const Owned<TS_MSG_IMPRINT, TS_MSG_IMPRINT_free> imprint(TS_MSG_IMPRINT_new());
  const Owned<X509_ALGOR, X509_ALGOR_free> algorithm(X509_ALGOR_new());
  const Owned<BIGNUM, BN_free> number(
      BN_bin2bn(random.data(), static_cast<int>(random.size()), nullptr));
  const Owned<ASN1_INTEGER, ASN1_INTEGER_free> nonce(BN_to_ASN1_INTEGER(number.get(), nullptr));
  crypto::require_openssl(
      request && imprint && algorithm && nonce &&
      X509_ALGOR_set0(algorithm.get(), OBJ_nid2obj(NID_sha256), V_ASN1_NULL, nullptr) == 1 &&
      TS_MSG_IMPRINT_set_algo(imprint.get(), algorithm.get()) == 1 &&
      TS_MSG_IMPRINT_set_msg(imprint.get(), digest.data(), static_cast<int>(digest.size())) == 1 &&
      TS_REQ_set_version(request.get(), 1) == 1 &&
      TS_REQ_set_msg_imprint(request.get(), imprint.get()) == 1 &&
      TS_REQ_set_nonce(request.get(), nonce.get()) == 1 &&
      TS_REQ_set_cert_req(request.get(), 1) == 1);
  return request;
}

void free_parts(ASN1_SEQUENCE_ANY* parts) {
  sk_ASN1_TYPE_pop_free(parts, ASN1_TYPE_free);
}

/// What follows the status. OpenSSL's own reader of these answers takes only PKCS#7, which many
/// services have outgrown.
Bytes token_in(const Bytes& answer) {
  const unsigned char* cursor = answer.data();
  const Owned<ASN1_SEQUENCE_ANY, free_parts> parts(
      d2i_ASN1_SEQUENCE_ANY(nullptr, &cursor, static_cast<long>(answer.size())));
  return sk_ASN1_TYPE_num(parts.get()) == 2
             ? crypto::encode(i2d_ASN1_TYPE, sk_ASN1_TYPE_value(parts.get(), 1))
             : Bytes();
}

/// One known service wants 15 seconds between requests, and a lasting signature takes three.
Bytes send_patiently(const online::Request& request) try {
  return online::send(request);
} catch (const online::TooManyRequests&) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(16);
  while (std::chrono::steady_clock::now() < end) {
    if (request.is_cancelled && request.is_cancelled()) {
      throw;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
  return online::send(request);
}

}  // namespace

Bytes fetch_timestamp(const Services& services, const Bytes& digest) {
  const crypto::ErrorMark mark;
  Bytes nonce = crypto::random_bytes(8);
  nonce.front() = 1;  // It comes back as a number, without leading zeros.
  Bytes der =
      token_in(send_patiently({.address = services.timestamp_address.value_or(""),
                               .content_type = "application/timestamp-query",
                               .body = crypto::encode(i2d_TS_REQ, question_on(digest, nonce).get()),
                               .is_cancelled = services.is_cancelled}));
  const auto parsed = evidence::SignedData::parse(der);
  evidence::ValidationData own;
  if (parsed) {
    own.add_from(*parsed);
  }
  const evidence::Content content{
      [&digest](int hash) { return hash == NID_sha256 ? digest : Bytes(); },
      [] { return std::nullopt; }};
  const auto token = evidence::token_in(parsed, content, own.certificates());
  if (token.nonce != nonce || token.timestamp.service.integrity != evidence::Integrity::intact) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("the service refused, or its answer is not a timestamp of this signature"));
  }
  return der;
}

}  // namespace belpic::signing
