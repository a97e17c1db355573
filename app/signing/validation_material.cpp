#include "signing/validation_material.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/time_text.hpp"
#include "inquiry/inquiry.hpp"
#include "online/ocsp_answer.hpp"

namespace belpic::signing {
namespace {

using crypto::SharedCertificate;
using verifying::Time;

void add_once(std::vector<Bytes>& items, Bytes der) {
  if (!der.empty() && std::ranges::count(items, der) == 0) {
    items.push_back(std::move(der));
  }
}

class Gatherer {
 public:
  Gatherer(const evidence::ValidationData& stored, const trust::Trust& trust)
      : stored_(stored), trust_(trust) {}

  /// `used_at` is the proven time of its signature.
  void add_chain(const SharedCertificate& user, trust::Use use, Time used_at) {
    const std::vector<trust::Path> paths = trust_.paths_of(user, stored_.certificates());
    const auto path = std::ranges::find_if(
        paths, [&](const trust::Path& one) { return one.anchor->vouches_at(used_at, use); });
    if (path == paths.end()) {
      return;
    }
    for (std::size_t index = 0; index < path->certificates.size(); ++index) {
      add_once(material.certificates, path->certificates[index]->der());
      if (const auto issuer = path->issuer_of(index)) {
        settle(path->certificates[index], *issuer, used_at,
               use == trust::Use::signatures && index == 0);
      }
    }
    add_once(material.certificates, path->anchor->certificate);
  }

  ValidationMaterial material;

 private:
  void settle(const SharedCertificate& certificate, const crypto::Issuer& issuer, Time used_at,
              bool is_signer) {
    const auto is_later = [used_at](const crypto::Standing& said) { return used_at < said.as_of; };
    const bool has_ended = X509_cmp_current_time(X509_get0_notAfter(certificate->decoded())) < 0;
    if (std::ranges::any_of(stored_.about(*certificate, issuer).standings, is_later) || has_ended ||
        asked_[certificate] > used_at) {
      return;
    }
    const verifying::Reply reply = inquiry_.about(*certificate, issuer, used_at);
    asked_[certificate] = reply.standing ? reply.standing->as_of : Time::max();
    keep(reply, issuer);
    if (!reply.standing && (reply.was_asked || is_signer)) {
      material.failure = material.failure.value_or(reply.failure);
    } else if (is_signer && reply.standing && reply.standing->as_of < used_at) {
      material.failure =
          material.failure.value_or(sentence("the issuer's latest word is of {}, before the "
                                             "timestamp; preserve the result again in a few days",
                                             {iso_day(reply.standing->as_of)}));
    }
  }

  void keep(const verifying::Reply& reply, const crypto::Issuer& issuer) {
    add_proof(reply);
    crypto::CertificatePool responders;
    if (reply.is_by_list || !online::OcspAnswer::parse(reply.proof, responders)) {
      return;
    }
    for (const SharedCertificate& responder : responders.all()) {
      add_once(material.certificates, responder->der());
      const X509* const decoded = responder->decoded();
      // One that does not say that it needs no check is checked like any other.
      if (decoded != nullptr && X509_get_ext_by_NID(decoded, NID_id_pkix_OCSP_noCheck, -1) < 0 &&
          X509_NAME_cmp(responder->subject(), issuer.name) != 0 &&
          responder->is_signed_by(issuer)) {
        add_proof(inquiry_.about(*responder, issuer));
      }
    }
  }

  void add_proof(const verifying::Reply& reply) {
    add_once(reply.is_by_list ? material.lists : material.answers,
             reply.standing ? reply.proof : Bytes());
  }

  const evidence::ValidationData& stored_;
  const trust::Trust& trust_;
  inquiry::Inquiry inquiry_;
  std::map<SharedCertificate, Time> asked_;  ///< With the time of the answer.
};

}  // namespace

ValidationMaterial gather_material(const evidence::Evidence& evidence, const trust::Trust& trust) {
  const crypto::ErrorMark mark;
  const verifying::Judgement judgement = verifying::judge(evidence, trust, {present_second()});
  Gatherer gatherer(evidence.validation_data, trust);
  for (std::size_t index = 0; index < judgement.signatures.size(); ++index) {
    const evidence::Signature& signature = evidence.signatures[index];
    const auto& time = judgement.signatures[index].time;
    if (signature.signer.certificate && time && time->proven_by) {
      gatherer.add_chain(signature.signer.certificate,
                         signature.is_timestamp ? trust::Use::timestamps : trust::Use::signatures,
                         time->when);
    }
    for (const evidence::Timestamp& stamp : signature.timestamps) {
      if (stamp.service.certificate && stamp.time) {
        gatherer.add_chain(stamp.service.certificate, trust::Use::timestamps, *stamp.time);
      }
    }
  }
  return std::move(gatherer.material);
}

}  // namespace belpic::signing
