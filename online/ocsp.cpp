#include "online/ocsp.hpp"

#include <openssl/ocsp.h>
#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/openssl.hpp"

namespace belpic::online {
namespace {

using std::chrono::sys_seconds;

constexpr std::chrono::minutes clock_error{5};

/// Belgium's answers last a minute. One that claims to last longer could be played back.
constexpr std::chrono::hours longest_life{24};

[[noreturn]] void reject_answer(const std::string& why) {
  throw Error(ErrorCode::bad_input, why);
}

void free_list(STACK_OF(X509) * list) {
  sk_X509_free(list);
}

/// RFC 6960: the issuer itself, or a responder that it has issued for the purpose.
bool is_signed_for(OCSP_BASICRESP* answer, const crypto::Certificate& issuer, sys_seconds now) {
  const crypto::X509Object authority = crypto::decode(issuer.der);
  const Owned<STACK_OF(X509), free_list> known(sk_X509_new_null());
  crypto::require_openssl(known && sk_X509_push(known.get(), authority.get()) > 0);
  X509* signer = nullptr;
  if (OCSP_resp_get0_signer(answer, &signer, known.get()) != 1 ||
      OCSP_basic_verify(answer, known.get(), nullptr, OCSP_NOVERIFY) != 1) {
    return false;
  }
  const crypto::Certificate responder = crypto::parse_certificate(crypto::encode(i2d_X509, signer));
  const bool is_for_ocsp = (X509_get_extension_flags(signer) & EXFLAG_XKUSAGE) != 0 &&
                           (X509_get_extended_key_usage(signer) & XKU_OCSP_SIGN) != 0;
  return responder.der == issuer.der ||
         (is_for_ocsp && crypto::is_issued_by(responder, issuer) &&
          responder.not_before <= now + clock_error && now - clock_error <= responder.not_after);
}

void require_fresh(const ASN1_TIME* made, const ASN1_TIME* until, sys_seconds now) {
  const sys_seconds start = crypto::to_time(made);
  const sys_seconds end =
      until == nullptr ? start : std::min(crypto::to_time(until), start + longest_life);
  if (start > now + clock_error || end < now - clock_error) {
    reject_answer(sentence("the answer is out of date, or this computer's clock is wrong"));
  }
}

}  // namespace

OcspQuestion::OcspQuestion(const crypto::Certificate& subject, const crypto::Certificate& issuer,
                           ByteView nonce)
    : subject_(subject), issuer_(issuer) {
  const crypto::ErrorMark mark;
  const Owned<OCSP_REQUEST, OCSP_REQUEST_free> request(OCSP_REQUEST_new());
  // SHA-1, because the older responder has refused anything else.
  OCSP_CERTID* const id = OCSP_cert_to_id(EVP_sha1(), crypto::decode(subject.der).get(),
                                          crypto::decode(issuer.der).get());
  Bytes own_nonce = to_bytes(nonce);
  crypto::require_openssl(
      request && id != nullptr && OCSP_request_add0_id(request.get(), id) != nullptr &&
      (nonce.empty() || OCSP_request_add1_nonce(request.get(), own_nonce.data(),
                                                static_cast<int>(own_nonce.size())) == 1));
  request_ = crypto::encode(i2d_OCSP_REQUEST, request.get());
}

std::string OcspQuestion::address() const {
  const crypto::ErrorMark mark;
  const Owned<STACK_OF(OPENSSL_STRING), X509_email_free> addresses(
      X509_get1_ocsp(crypto::decode(subject_.der).get()));
  return addresses && sk_OPENSSL_STRING_num(addresses.get()) > 0
             ? sk_OPENSSL_STRING_value(addresses.get(), 0)
             : "";
}

Standing OcspQuestion::judge(ByteView answer, sys_seconds now) const {
  const crypto::ErrorMark mark;
  const unsigned char* cursor = answer.data();
  const Owned<OCSP_RESPONSE, OCSP_RESPONSE_free> response(
      d2i_OCSP_RESPONSE(nullptr, &cursor, static_cast<long>(answer.size())));
  const Owned<OCSP_BASICRESP, OCSP_BASICRESP_free> basic(
      response && OCSP_response_status(response.get()) == OCSP_RESPONSE_STATUS_SUCCESSFUL
          ? OCSP_response_get1_basic(response.get())
          : nullptr);
  if (!basic) {
    reject_answer(sentence("the responder refused the question, or its answer is damaged"));
  }
  if (!is_signed_for(basic.get(), issuer_, now)) {
    reject_answer(sentence("the answer is not signed on behalf of the certificate's issuer"));
  }
  cursor = request_.data();
  const Owned<OCSP_REQUEST, OCSP_REQUEST_free> request(
      d2i_OCSP_REQUEST(nullptr, &cursor, static_cast<long>(request_.size())));
  int status = 0;
  int reason = OCSP_REVOKED_STATUS_NOSTATUS;
  ASN1_GENERALIZEDTIME* revoked = nullptr;
  ASN1_GENERALIZEDTIME* made = nullptr;
  ASN1_GENERALIZEDTIME* until = nullptr;
  // The newer responder leaves the nonce out, so only a different one counts.
  if (OCSP_check_nonce(request.get(), basic.get()) == 0 ||
      OCSP_resp_find_status(basic.get(),
                            OCSP_onereq_get0_id(OCSP_request_onereq_get0(request.get(), 0)),
                            &status, &reason, &revoked, &made, &until) != 1) {
    reject_answer(sentence("the answer is to another question"));
  }
  require_fresh(made, until, now);
  if (status == V_OCSP_CERTSTATUS_REVOKED) {
    return {reason == OCSP_REVOKED_STATUS_CERTIFICATEHOLD ? Standing::Kind::suspended
                                                          : Standing::Kind::revoked,
            crypto::to_time(revoked)};
  }
  if (status != V_OCSP_CERTSTATUS_GOOD) {
    reject_answer(sentence("the responder does not know the certificate"));
  }
  return {};
}

}  // namespace belpic::online
