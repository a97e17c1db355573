#include "online/ocsp.hpp"

#include <algorithm>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "base/time_text.hpp"
#include "belpic/error.hpp"
#include "online/ocsp_answer.hpp"

namespace belpic::online {
namespace {

using crypto::Standing;
using std::chrono::sys_seconds;

constexpr std::chrono::minutes clock_error{5};

[[noreturn]] void reject_answer(const Message& why) {
  throw Failure(ErrorCode::bad_input, why);
}

void require_fresh(const OcspAnswer::Statement& said, sys_seconds now,
                   std::chrono::hours longest_life) {
  const sys_seconds end = std::min(said.until.value_or(said.made), said.made + longest_life);
  if (said.made > now + clock_error || end < now - clock_error) {
    reject_answer(sentence("the answer is out of date, or this computer's clock is wrong"));
  }
}

std::vector<std::string> responders_of(X509& subject) {
  const crypto::ErrorMark mark;
  const Owned<STACK_OF(OPENSSL_STRING), X509_email_free> named(X509_get1_ocsp(&subject));
  std::vector<std::string> addresses;
  const int count = std::max(sk_OPENSSL_STRING_num(named.get()), 0);
  addresses.reserve(static_cast<std::size_t>(count));
  for (int index = 0; index < count; ++index) {
    addresses.emplace_back(sk_OPENSSL_STRING_value(named.get(), index));
  }
  return addresses;
}

}  // namespace

OcspQuestion::OcspQuestion(X509& subject, const crypto::Issuer& issuer, ByteView nonce)
    : subject_(subject), issuer_(issuer) {
  const crypto::ErrorMark mark;
  const Owned<OCSP_REQUEST, OCSP_REQUEST_free> request(OCSP_REQUEST_new());
  const Owned<ASN1_BIT_STRING, ASN1_BIT_STRING_free> key(ASN1_BIT_STRING_new());
  crypto::require_openssl(key && ASN1_STRING_set(key.get(), issuer.key_bits().data(),
                                                 static_cast<int>(issuer.key_bits().size())) == 1);
  // SHA-1, because the older responder has refused anything else.
  OCSP_CERTID* const id = OCSP_cert_id_new(EVP_sha1(), X509_get_issuer_name(&subject), key.get(),
                                           X509_get0_serialNumber(&subject));
  Bytes own_nonce = to_bytes(nonce);
  crypto::require_openssl(
      request && id != nullptr && OCSP_request_add0_id(request.get(), id) != nullptr &&
      (nonce.empty() || OCSP_request_add1_nonce(request.get(), own_nonce.data(),
                                                static_cast<int>(own_nonce.size())) == 1));
  request_ = crypto::encode(i2d_OCSP_REQUEST, request.get());
}

Standing OcspQuestion::judge(ByteView answer, sys_seconds now,
                             std::chrono::hours longest_life) const {
  const crypto::ErrorMark mark;
  crypto::CertificatePool responders;
  const auto parsed = OcspAnswer::parse(answer, responders);
  if (!parsed) {
    reject_answer(sentence("the responder refused the question, or its answer is damaged"));
  }
  if (!parsed->is_signed_for(issuer_)) {
    reject_answer(sentence("the answer is not signed on behalf of the certificate's issuer"));
  }
  const auto statements = parsed->about(subject_, issuer_);
  const auto standing = statements.empty() ? std::nullopt : statements.front().standing;
  const int nonces = OCSP_check_nonce(
      crypto::decoded<OCSP_REQUEST_free>(d2i_OCSP_REQUEST, request_).get(), &parsed->basic());
  // A suspension that comes with our own nonce is of today, whatever our clock says.
  if (standing && (standing->kind == Standing::Kind::revoked ||
                   (standing->kind == Standing::Kind::suspended && nonces == 1))) {
    return *standing;
  }
  // The newer responder leaves the nonce out, so only a different one counts.
  if (nonces == 0 || statements.empty()) {
    reject_answer(sentence("the answer is to another question"));
  }
  require_fresh(statements.front(), now, longest_life);
  if (!standing) {
    reject_answer(sentence("the responder does not know the certificate"));
  }
  return *standing;
}

std::optional<Standing> ask_about(X509& subject, const crypto::Issuer& issuer,
                                  std::chrono::hours longest_life, const Send& send) {
  const OcspQuestion question(subject, issuer, crypto::random_bytes(16));
  std::optional<Failure> first_failure;
  for (const std::string& address : worth_asking(responders_of(subject))) {
    try {
      const Bytes answer = send({address, "application/ocsp-request", question.request()});
      return question.judge(answer, present_second(), longest_life);
    } catch (const Error& error) {
      first_failure = first_failure.value_or(Failure(error));
    }
  }
  if (first_failure) {
    throw Failure(*first_failure);
  }
  return std::nullopt;
}

std::vector<std::string> worth_asking(const std::vector<std::string>& addresses) {
  constexpr std::size_t most = 4;
  std::vector<std::string> chosen;
  for (const std::string& address : addresses) {
    if (chosen.size() < most && is_web_address(address) &&
        std::ranges::count(chosen, address) == 0) {
      chosen.push_back(address);
    }
  }
  return chosen;
}

}  // namespace belpic::online
