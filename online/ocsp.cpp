#include "online/ocsp.hpp"

#include <openssl/ocsp.h>
#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/openssl.hpp"
#include "online/http.hpp"

namespace belpic::online {
namespace {

using std::chrono::sys_seconds;

constexpr std::chrono::minutes clock_error{5};

/// Belgium's answers last a minute. One that claims to last longer could be played back.
constexpr std::chrono::hours longest_life{24};

[[noreturn]] void reject_answer(const Message& why) {
  throw Failure(ErrorCode::bad_input, why);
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

Owned<OCSP_BASICRESP, OCSP_BASICRESP_free> basic_part_of(ByteView answer) {
  const unsigned char* cursor = answer.data();
  const Owned<OCSP_RESPONSE, OCSP_RESPONSE_free> response(
      d2i_OCSP_RESPONSE(nullptr, &cursor, static_cast<long>(answer.size())));
  return Owned<OCSP_BASICRESP, OCSP_BASICRESP_free>(
      response && OCSP_response_status(response.get()) == OCSP_RESPONSE_STATUS_SUCCESSFUL
          ? OCSP_response_get1_basic(response.get())
          : nullptr);
}

/// What an answer says of one certificate.
struct Statement {
  int status = 0;
  int reason = OCSP_REVOKED_STATUS_NOSTATUS;
  ASN1_GENERALIZEDTIME* revoked = nullptr;
  ASN1_GENERALIZEDTIME* made = nullptr;
  ASN1_GENERALIZEDTIME* until = nullptr;

  bool find(OCSP_BASICRESP* answer, OCSP_CERTID* id) {
    return OCSP_resp_find_status(answer, id, &status, &reason, &revoked, &made, &until) == 1;
  }

  [[nodiscard]] Standing standing() const {
    if (status == V_OCSP_CERTSTATUS_REVOKED) {
      return {reason == OCSP_REVOKED_STATUS_CERTIFICATEHOLD ? Standing::Kind::suspended
                                                            : Standing::Kind::revoked,
              crypto::to_time(revoked), crypto::to_time(made)};
    }
    if (status != V_OCSP_CERTSTATUS_GOOD) {
      reject_answer(sentence("the responder does not know the certificate"));
    }
    return {.as_of = crypto::to_time(made)};
  }
};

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
  const auto basic = basic_part_of(answer);
  if (!basic) {
    reject_answer(sentence("the responder refused the question, or its answer is damaged"));
  }
  if (!is_signed_for(basic.get(), issuer_, now)) {
    reject_answer(sentence("the answer is not signed on behalf of the certificate's issuer"));
  }
  const unsigned char* cursor = request_.data();
  const Owned<OCSP_REQUEST, OCSP_REQUEST_free> request(
      d2i_OCSP_REQUEST(nullptr, &cursor, static_cast<long>(request_.size())));
  Statement said;
  // The newer responder leaves the nonce out, so only a different one counts.
  if (OCSP_check_nonce(request.get(), basic.get()) == 0 ||
      !said.find(basic.get(), OCSP_onereq_get0_id(OCSP_request_onereq_get0(request.get(), 0)))) {
    reject_answer(sentence("the answer is to another question"));
  }
  require_fresh(said.made, said.until, now);
  return said.standing();
}

std::optional<Standing> ask_about(const crypto::Certificate& subject,
                                  const crypto::Certificate& issuer,
                                  std::chrono::steady_clock::time_point deadline) {
  const OcspQuestion question(subject, issuer, crypto::random_bytes(16));
  if (question.address().empty()) {
    return std::nullopt;
  }
  const Bytes answer =
      send({question.address(), "application/ocsp-request", question.request(), deadline});
  return question.judge(answer,
                        std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now()));
}

std::optional<Standing> stored_standing(ByteView answer, const crypto::Certificate& subject,
                                        const crypto::Certificate& issuer) try {
  const crypto::ErrorMark mark;
  auto basic = basic_part_of(answer);
  if (const unsigned char* cursor = answer.data(); !basic) {
    basic.reset(d2i_OCSP_BASICRESP(nullptr, &cursor, static_cast<long>(answer.size())));
  }
  if (!basic) {
    return std::nullopt;
  }
  const crypto::X509Object child = crypto::decode(subject.der);
  const crypto::X509Object parent = crypto::decode(issuer.der);
  for (const EVP_MD* const hash : {EVP_sha1(), EVP_sha256()}) {
    const Owned<OCSP_CERTID, OCSP_CERTID_free> id(OCSP_cert_to_id(hash, child.get(), parent.get()));
    if (Statement said; id && said.find(basic.get(), id.get()) &&
                        is_signed_for(basic.get(), issuer,
                                      crypto::to_time(OCSP_resp_get0_produced_at(basic.get())))) {
      return said.standing();
    }
  }
  return std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

}  // namespace belpic::online
