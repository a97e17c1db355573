#include "simulator/responder.hpp"

#include <openssl/ocsp.h>

#include "base/scope.hpp"

namespace belpic::simulator {

Responder::Responder(const Party& issuer)
    : certificate(make_certificate(party, issuer, Purpose::ocsp_signing, 0)) {}

Bytes Responder::answer_on(ByteView subject, ByteView issuer) const {
  const Owned<OCSP_REQUEST, OCSP_REQUEST_free> question(OCSP_REQUEST_new());
  ensure(OCSP_request_add0_id(question.get(), OCSP_cert_to_id(nullptr, decoded(subject).get(),
                                                              decoded(issuer).get())) != nullptr);
  return answer(encoded(i2d_OCSP_REQUEST, question.get()));
}

Bytes Responder::answer(ByteView request) const {
  const unsigned char* cursor = request.data();
  const Owned<OCSP_REQUEST, OCSP_REQUEST_free> question(
      d2i_OCSP_REQUEST(nullptr, &cursor, static_cast<long>(request.size())));
  ensure(question && OCSP_request_onereq_count(question.get()) == 1);
  const auto signer = decoded(certificate);

  const auto from_now = [](std::chrono::seconds offset) {
    return Owned<ASN1_TIME, ASN1_TIME_free>(
        X509_gmtime_adj(nullptr, static_cast<long>(offset.count())));
  };
  const int known = standing == Standing::good ? V_OCSP_CERTSTATUS_GOOD : V_OCSP_CERTSTATUS_REVOKED;
  const Owned<OCSP_BASICRESP, OCSP_BASICRESP_free> basic(OCSP_BASICRESP_new());
  ensure(OCSP_basic_add1_status(
             basic.get(), OCSP_onereq_get0_id(OCSP_request_onereq_get0(question.get(), 0)),
             standing == Standing::unknown ? V_OCSP_CERTSTATUS_UNKNOWN : known,
             standing == Standing::suspended ? OCSP_REVOKED_STATUS_CERTIFICATEHOLD
                                             : OCSP_REVOKED_STATUS_NOSTATUS,
             from_now(-withdrawn_for).get(), from_now(-age).get(),
             from_now(life - age).get()) != nullptr);
  ensure(!echoes_nonce || OCSP_copy_nonce(basic.get(), question.get()) > 0);
  ensure(OCSP_basic_sign(basic.get(), signer.get(), party.key.get(), EVP_sha256(), nullptr, 0) ==
         1);
  const Owned<OCSP_RESPONSE, OCSP_RESPONSE_free> response(
      OCSP_response_create(OCSP_RESPONSE_STATUS_SUCCESSFUL, basic.get()));
  return encoded(i2d_OCSP_RESPONSE, response.get());
}

}  // namespace belpic::simulator
