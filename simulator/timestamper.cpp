#include "simulator/timestamper.hpp"

#include <openssl/ts.h>

#include "base/scope.hpp"

namespace belpic::simulator {
namespace {

Owned<BIO, BIO_free> question_on(ByteView data) {
  Bytes digest = hash_of(EVP_sha256(), data);
  const Owned<TS_REQ, TS_REQ_free> request(TS_REQ_new());
  TS_MSG_IMPRINT* const imprint = TS_REQ_get_msg_imprint(request.get());
  X509_ALGOR_set_md(TS_MSG_IMPRINT_get_algo(imprint), EVP_sha256());
  Owned<BIO, BIO_free> written(BIO_new(BIO_s_mem()));
  ensure(TS_MSG_IMPRINT_set_msg(imprint, digest.data(), static_cast<int>(digest.size())) == 1 &&
         TS_REQ_set_version(request.get(), 1) == 1 && TS_REQ_set_cert_req(request.get(), 1) == 1 &&
         i2d_TS_REQ_bio(written.get(), request.get()) == 1);
  return written;
}

Owned<TS_RESP, TS_RESP_free> answer_by(const Timestamper& clock, BIO* question) {
  const Owned<TS_RESP_CTX, TS_RESP_CTX_free> service(TS_RESP_CTX_new());
  const Owned<ASN1_OBJECT, ASN1_OBJECT_free> policy(OBJ_txt2obj("2.999.1", 1));
  long time = std::time(nullptr) - clock.age.count();
  TS_RESP_CTX_set_time_cb(
      service.get(),
      [](TS_RESP_CTX*, void* stated, long* seconds, long* fraction) {
        *seconds = *static_cast<long*>(stated);
        *fraction = 0;
        return 1;
      },
      &time);
  ensure(TS_RESP_CTX_set_signer_cert(service.get(), decoded(clock.certificate).get()) == 1 &&
         TS_RESP_CTX_set_signer_key(service.get(), clock.party.key.get()) == 1 &&
         TS_RESP_CTX_set_def_policy(service.get(), policy.get()) == 1 &&
         TS_RESP_CTX_add_md(service.get(), EVP_sha256()) == 1);
  Owned<TS_RESP, TS_RESP_free> answer(TS_RESP_create_response(service.get(), question));
  ensure(answer && TS_RESP_get_token(answer.get()) != nullptr);
  return answer;
}

}  // namespace

Timestamper::Timestamper(const Party& issuer, const Particulars& particulars)
    : certificate(make_certificate(party, issuer, Purpose::timestamping, 0, particulars)) {}

Bytes Timestamper::token_for(ByteView data) const {
  return encoded(i2d_PKCS7, TS_RESP_get_token(answer_by(*this, question_on(data).get()).get()));
}

Bytes Timestamper::answer(ByteView request) const {
  const Owned<BIO, BIO_free> question(
      BIO_new_mem_buf(request.data(), static_cast<int>(request.size())));
  return encoded(i2d_TS_RESP, answer_by(*this, question.get()).get());
}

}  // namespace belpic::simulator
