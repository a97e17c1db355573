#include "online/ocsp_answer.hpp"

#include <algorithm>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"

namespace belpic::online {
namespace {

using crypto::bytes_in;

bool is_about(const OCSP_SINGLERESP& statement, const X509& subject, const crypto::Issuer& issuer) {
  const Owned<OCSP_CERTID, OCSP_CERTID_free> id(
      OCSP_CERTID_dup(OCSP_SINGLERESP_get0_id(&statement)));
  ASN1_OCTET_STRING* name_hash = nullptr;
  ASN1_OBJECT* hash = nullptr;
  ASN1_OCTET_STRING* key_hash = nullptr;
  ASN1_INTEGER* serial = nullptr;
  crypto::require_openssl(OCSP_id_get0_info(&name_hash, &hash, &key_hash, &serial, id.get()) == 1);
  const auto is_hash_of = [hash](const ASN1_STRING* stated, ByteView bytes) {
    const Bytes actual = crypto::digest_by(OBJ_obj2nid(hash), bytes);
    return !actual.empty() && same_bytes(bytes_in(stated), actual);
  };
  return ASN1_INTEGER_cmp(serial, X509_get0_serialNumber(&subject)) == 0 &&
         is_hash_of(name_hash, crypto::encode(i2d_X509_NAME, X509_get_issuer_name(&subject))) &&
         is_hash_of(key_hash, issuer.key_bits());
}

OcspAnswer::Statement read_statement(OCSP_SINGLERESP& single) {
  int reason = OCSP_REVOKED_STATUS_NOSTATUS;
  ASN1_GENERALIZEDTIME* revoked = nullptr;
  ASN1_GENERALIZEDTIME* made = nullptr;
  ASN1_GENERALIZEDTIME* until = nullptr;
  const int status = OCSP_single_get0_status(&single, &reason, &revoked, &made, &until);
  OcspAnswer::Statement statement{
      .made = crypto::to_time(made),
      .until = until != nullptr ? std::optional(crypto::to_time(until)) : std::nullopt};
  if (status == V_OCSP_CERTSTATUS_REVOKED) {
    statement.standing =
        crypto::Standing::withdrawn(reason, crypto::to_time(revoked), statement.made);
  } else if (status == V_OCSP_CERTSTATUS_GOOD) {
    const Owned<ASN1_TIME, ASN1_TIME_free> cutoff(static_cast<ASN1_TIME*>(
        OCSP_SINGLERESP_get1_ext_d2i(&single, NID_id_pkix_OCSP_archiveCutoff, nullptr, nullptr)));
    statement.standing = {
        .as_of = statement.made,
        .remembers_since = cutoff ? std::optional(crypto::to_time(cutoff.get())) : std::nullopt};
  }
  return statement;
}

}  // namespace

std::optional<OcspAnswer> OcspAnswer::parse(ByteView der) {
  const auto whole = crypto::decoded<OCSP_RESPONSE_free>(d2i_OCSP_RESPONSE, der);
  OcspAnswer answer;
  if (!whole) {
    answer.basic_ = crypto::decoded<OCSP_BASICRESP_free>(d2i_OCSP_BASICRESP, der);
  } else if (OCSP_response_status(whole.get()) == OCSP_RESPONSE_STATUS_SUCCESSFUL) {
    answer.basic_.reset(OCSP_response_get1_basic(whole.get()), OCSP_BASICRESP_free);
  }
  return answer.basic_ ? std::optional(answer) : std::nullopt;
}

std::vector<OcspAnswer::Statement> OcspAnswer::about(const X509& subject,
                                                     const crypto::Issuer& issuer) const {
  std::vector<Statement> statements;
  for (int index = 0; index < OCSP_resp_count(basic_.get()); ++index) {
    if (OCSP_SINGLERESP& one = *OCSP_resp_get0(basic_.get(), index);
        is_about(one, subject, issuer)) {
      statements.push_back(read_statement(one));
    }
  }
  return statements;
}

bool OcspAnswer::is_signed_for(const crypto::Issuer& issuer,
                               const std::function<std::vector<X509*>()>& more) const {
  const STACK_OF(X509)* const own = OCSP_resp_get0_certs(basic_.get());
  for (int index = 0; index < sk_X509_num(own); ++index) {
    if (is_signed_by_responder(*sk_X509_value(own, index), issuer)) {
      return true;
    }
  }
  return is_signed_by(X509_PUBKEY_get0(issuer.key)) ||
         (more && std::ranges::any_of(
                      more(), [&](X509* other) { return is_signed_by_responder(*other, issuer); }));
}

bool OcspAnswer::is_signed_by(EVP_PKEY* key) const {
  return key != nullptr &&
         ASN1_item_verify_ex(ASN1_ITEM_rptr(OCSP_RESPDATA), OCSP_resp_get0_tbs_sigalg(basic_.get()),
                             OCSP_resp_get0_signature(basic_.get()),
                             OCSP_resp_get0_respdata(basic_.get()), nullptr, key, crypto::library(),
                             nullptr) == 1;
}

bool OcspAnswer::is_signed_by_responder(X509& responder, const crypto::Issuer& issuer) const {
  constexpr std::chrono::minutes leeway{5};
  const auto is_in_date_at = [&](const ASN1_TIME* time) {
    return crypto::to_time(X509_get0_notBefore(&responder)) <= crypto::to_time(time) + leeway &&
           crypto::to_time(time) - leeway <= crypto::to_time(X509_get0_notAfter(&responder));
  };
  return crypto::has_extended_usage(responder, XKU_OCSP_SIGN) &&
         is_in_date_at(OCSP_resp_get0_produced_at(basic_.get())) &&
         is_signed_by(X509_get0_pubkey(&responder)) && issuer.has_signed(responder);
}

}  // namespace belpic::online
