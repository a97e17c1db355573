#include "online/ocsp_answer.hpp"

#include <algorithm>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "belpic/error.hpp"
#include "crypto/der.hpp"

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

// OpenSSL would decode the certificates at once, and set up a second context for that.
std::optional<OcspAnswer> OcspAnswer::parse(ByteView der, crypto::CertificatePool& responders) try {
  using der::Tag;
  der::DerReader parts = der::DerReader(der).enter(Tag::sequence);
  if (const auto status = parts.read_if(Tag::enumerated)) {
    if (!all_zero(*status)) {
      return std::nullopt;
    }
    der::DerReader typed = parts.enter(der::constructed_context(0)).enter(Tag::sequence);
    typed.read(Tag::object_identifier);
    parts = typed.enter(Tag::octet_string).enter(Tag::sequence);
  }
  Bytes signed_answer;
  for (int count = 0; count < 3; ++count) {
    append(signed_answer, parts.next_whole());
  }
  OcspAnswer answer;
  answer.basic_ = crypto::decoded<OCSP_BASICRESP_free>(d2i_OCSP_BASICRESP,
                                                       der::encoded(Tag::sequence, signed_answer));
  if (const auto list = parts.read_if(der::constructed_context(0))) {
    for (der::DerReader all = der::DerReader(*list).enter(Tag::sequence); !all.at_end();) {
      if (auto certificate = responders.add(all.next_whole())) {
        answer.certificates_.push_back(std::move(certificate));
      }
    }
  }
  return answer.basic_ ? std::optional(answer) : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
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
                               const crypto::CertificatePool& others) const {
  const auto is_responder = [&](const crypto::SharedCertificate& one) {
    return is_signed_by_responder(*one, issuer);
  };
  return std::ranges::any_of(certificates_, is_responder) ||
         is_signed_by(X509_PUBKEY_get0(issuer.key)) ||
         std::ranges::any_of(others.all(), is_responder) ||
         (issuer.appointed_responders &&
          std::ranges::any_of(issuer.appointed_responders(
                                  crypto::to_time(OCSP_resp_get0_produced_at(basic_.get()))),
                              std::bind_front(&OcspAnswer::is_signed_by, this)));
}

bool OcspAnswer::is_signed_by(EVP_PKEY* key) const {
  return key != nullptr &&
         ASN1_item_verify_ex(ASN1_ITEM_rptr(OCSP_RESPDATA), OCSP_resp_get0_tbs_sigalg(basic_.get()),
                             OCSP_resp_get0_signature(basic_.get()),
                             OCSP_resp_get0_respdata(basic_.get()), nullptr, key, crypto::library(),
                             nullptr) == 1;
}

bool OcspAnswer::is_signed_by_responder(const crypto::LazyCertificate& responder,
                                        const crypto::Issuer& issuer) const {
  constexpr std::chrono::minutes leeway{5};
  X509* const decoded =
      X509_NAME_cmp(responder.issuer(), issuer.name) == 0 ? responder.decoded() : nullptr;
  if (decoded == nullptr || !crypto::has_extended_usage(*decoded, XKU_OCSP_SIGN)) {
    return false;
  }
  // Both times are its own word, so neither may lie beyond its certificate.
  const auto produced = crypto::to_time(OCSP_resp_get0_produced_at(basic_.get()));
  auto latest = produced;
  for (int index = 0; index < OCSP_resp_count(basic_.get()); ++index) {
    latest = std::max(latest, read_statement(*OCSP_resp_get0(basic_.get(), index)).made);
  }
  return crypto::to_time(X509_get0_notBefore(decoded)) <= produced + leeway &&
         latest - leeway <= crypto::to_time(X509_get0_notAfter(decoded)) &&
         is_signed_by(X509_get0_pubkey(decoded)) && responder.is_signed_by(issuer);
}

}  // namespace belpic::online
