#include "verifying/judge.hpp"

#include <algorithm>

#include "verifying/changes.hpp"
#include "verifying/durability.hpp"
#include "verifying/lineages.hpp"
#include "verifying/signer_checks.hpp"

namespace belpic::verifying {
namespace {

using evidence::Evidence;
using evidence::Signature;

std::optional<Person> person_behind(const evidence::Signer& signer) {
  return signer.certificate ? std::optional(person_in(*signer.certificate)) : std::nullopt;
}

Checks integrity_alone(Finding integrity) {
  const Finding unchecked{Code::not_checked, Verdict::undecided,
                          sentence("the signature could not be read")};
  return {std::move(integrity),
          {Code::unchanged, Verdict::valid},
          unchecked,
          unchecked,
          unchecked,
          unchecked};
}

std::optional<SigningTime> earlier(const std::optional<SigningTime>& one,
                                   const std::optional<SigningTime>& other) {
  return one && (!other || one->when <= other->when) ? one : other;
}

std::optional<Time> time_of(const std::optional<SigningTime>& proof) {
  return proof ? std::optional(proof->when) : std::nullopt;
}

std::optional<SigningTime> proof_in(const JudgedTimestamp& stamp) {
  return stamp.proof.holds() && stamp.time && stamp.service
             ? std::optional(SigningTime{*stamp.time, stamp.service->name})
             : std::nullopt;
}

class Bench {
 public:
  Bench(const Evidence& evidence, const trust::Trust& trust, Moment now, const Replies& replies)
      : signatures_(evidence.signatures),
        lineages_(evidence.validation_data, trust, replies),
        lists_(trust.lists()),
        now_(now),
        judged_(signatures_.size()) {}

  std::vector<JudgedSignature> judge_all() {
    // From the last to the first, since each timestamp may need a later one.
    for (std::size_t index = signatures_.size(); index-- > 0;) {
      if (signatures_[index].is_timestamp) {
        judge_document_timestamp(signatures_[index], judged_[index]);
      }
    }
    for (std::size_t index = 0; index < signatures_.size(); ++index) {
      const Signature& signature = signatures_[index];
      JudgedSignature& judged = judged_[index];
      if (!signature.is_timestamp) {
        judge_signature(signature, judged);
      }
      judge_changes(index);
      if (judged.verdict() != Verdict::valid) {
        judged.durability.until.reset();
      }
      judged.is_timestamp = signature.is_timestamp;
      judged.field = signature.field;
      judged.signer = person_behind(signature.signer);
      judged.stated_reason = signature.stated_reason;
      judged.countersigns = signature.countersigns;
      judged.within = signature.within;
      if (!judged.time && signature.stated_time) {
        judged.time = {*signature.stated_time};
      }
    }
    return std::move(judged_);
  }

 private:
  trust::Subject subject_of(const crypto::SharedCertificate& certificate) {
    return {*certificate, lineages_.paths_of(certificate), lists_, now_.time};
  }

  /// The document timestamps that cover it and prove their time.
  [[nodiscard]] std::vector<JudgedTimestamp> proofs_over(const Signature& covered) const {
    std::vector<JudgedTimestamp> proofs;
    for (std::size_t index = 0; index < signatures_.size(); ++index) {
      const Signature& later = signatures_[index];
      if (later.is_timestamp && !judged_[index].timestamps.empty() &&
          later.within == covered.within && later.coverage && covered.coverage &&
          covered.coverage->end <= later.coverage->gap_start &&
          proof_in(judged_[index].timestamps.front())) {
        proofs.push_back(judged_[index].timestamps.front());
      }
    }
    return proofs;
  }

  [[nodiscard]] std::optional<SigningTime> existence_of(const Signature& covered) const {
    std::optional<SigningTime> earliest;
    for (const JudgedTimestamp& stamp : proofs_over(covered)) {
      earliest = earlier(earliest, proof_in(stamp));
    }
    return earliest;
  }

  std::pair<Checks, JudgedTimestamp> judge_timestamp(const evidence::Timestamp& stamp,
                                                     std::optional<Time> proven) {
    const evidence::Signer& service = stamp.service;
    Checks checks = integrity_alone(integrity_of(service.integrity));
    trust::Qualification qualification;
    Time good_until;
    if (service.certificate && stamp.time) {
      const Time time = proven.value_or(now_.time);
      const auto [path, lineage] = lineages_.of(service.certificate, trust::Use::timestamps, time);
      qualification =
          qualification_of_timestamp(subject_of(service.certificate), *stamp.time, time);
      good_until = lineage.end();
      checks.strength = strength_of(service.algorithms);
      checks.issuer =
          issuer_of_service(*service.certificate, {path, time, lists_.has_value()}, *stamp.time);
      checks.validity = validity_of_service(lineage, *stamp.time, proven, now_);
      checks.revocation = revocation_of_service(lineage, *stamp.time, proven, now_);
    }
    const Finding proof = checks.worst().verdict == Verdict::valid
                              ? Finding{Code::time_proven, Verdict::valid,
                                        sentence("a trusted service vouches for the time")}
                              : checks.worst();
    return {std::move(checks),
            JudgedTimestamp{stamp.time, person_behind(service), proof, qualification, good_until}};
  }

  void judge_document_timestamp(const Signature& signature, JudgedSignature& judged) {
    auto [checks, stamp] = judge_timestamp({signature.signer, signature.stated_time},
                                           time_of(existence_of(signature)));
    judged.checks = std::move(checks);
    judged.time = proof_in(stamp);
    judged.qualification = stamp.qualification;
    judged.timestamps = {std::move(stamp)};
  }

  void judge_signature(const Signature& signature, JudgedSignature& judged) {
    const std::optional<SigningTime> covered = existence_of(signature);
    judged.time = covered;
    for (const evidence::Timestamp& stamp : signature.timestamps) {
      judged.timestamps.push_back(judge_timestamp(stamp, time_of(covered)).second);
      judged.time = earlier(judged.time, proof_in(judged.timestamps.back()));
    }
    const evidence::Signer& signer = signature.signer;
    judged.checks = integrity_alone(integrity_of(signer.integrity, signature.format));
    if (signer.certificate) {
      const std::optional<Time> proven = time_of(judged.time);
      const Time time = proven.value_or(now_.time);
      const auto [path, lineage] = lineages_.of(signer.certificate, trust::Use::signatures, time);
      judged.qualification = qualification_of_signer(subject_of(signer.certificate), time);
      judged.checks.strength = strength_of(signer.algorithms);
      judged.checks.issuer = issuer_of_signer(*signer.certificate, {path, time, lists_.has_value()},
                                              judged.qualification);
      judged.checks.validity = validity_of(lineage, proven, now_);
      judged.checks.revocation = revocation_of(lineage, proven, now_);
      Proofs proofs{.of_document = proofs_over(signature)};
      std::ranges::copy_if(judged.timestamps, std::back_inserter(proofs.own),
                           [](const JudgedTimestamp& one) { return proof_in(one).has_value(); });
      judged.durability = durability_of(lineage, proofs, now_);
    }
  }

  /// They come only from signatures that hold, and only the first of a document can certify it.
  [[nodiscard]] pdf::Permissions permissions_at(std::size_t last) const {
    pdf::Permissions permissions;
    bool is_first = true;
    for (const Signature& signature : signatures_.first(last + 1)) {
      if (signature.is_timestamp || signature.within != signatures_[last].within) {
        continue;
      }
      if (signature.signer.integrity == evidence::Integrity::intact) {
        pdf::Restrictions own = signature.restrictions;
        own.is_certification = own.is_certification && is_first;
        permissions.add(own);
      }
      is_first = false;
    }
    return permissions;
  }

  void judge_changes(std::size_t index) {
    const Signature& signature = signatures_[index];
    JudgedSignature& judged = judged_[index];
    if (signature.countersigns) {
      judged.checks.changes = judged_.at(*signature.countersigns).checks.changes;
      return;
    }
    const evidence::Aftermath& aftermath = signature.aftermath;
    const Viewpoint viewpoint{permissions_at(index),
                              signature.coverage ? signature.coverage->end : 0, aftermath.looks};
    judged.changes = changes_in(aftermath, viewpoint);
    judged.looks = marked_looks(aftermath, viewpoint);
    judged.page_origins = aftermath.page_origins;
    judged.checks.changes = finding_on(judged.changes, signature);
  }

  std::span<const Signature> signatures_;
  Lineages lineages_;
  const std::optional<trust::StoreSummary>& lists_;
  Moment now_;
  std::vector<JudgedSignature> judged_;
};

Finding obstacle_to_reading(Evidence::Obstacle obstacle) {
  switch (obstacle) {
    case Evidence::Obstacle::needs_password:
      return {Code::password_needed, Verdict::undecided, sentence("the PDF needs a password")};
    case Evidence::Obstacle::wrong_password:
      return {Code::password_wrong, Verdict::undecided,
              sentence("that password does not open the PDF")};
    case Evidence::Obstacle::needs_content:
      return {Code::content_needed, Verdict::undecided, sentence("it is only a signature")};
    case Evidence::Obstacle::cut_short: break;
  }
  return integrity_of(evidence::Integrity::cut_short);
}

Finding summary_of(const std::vector<JudgedSignature>& signatures, bool is_cut_short) {
  std::vector<Finding> findings{{Code::reliable, Verdict::valid, sentence("every check holds")}};
  if (std::ranges::all_of(signatures, &JudgedSignature::is_timestamp)) {
    findings.push_back(is_cut_short ? integrity_of(evidence::Integrity::cut_short)
                                    : Finding{Code::not_signed, Verdict::undecided,
                                              sentence("it has no signature")});
  }
  for (const JudgedSignature& signature : signatures) {
    findings.push_back(signature.weight_on_file());
    if (!signature.is_timestamp) {
      findings.push_back(signature.checks.revocation);
    }
  }
  // Of equal verdicts, an unknown issuer is the least of a person's worries.
  return *std::ranges::max_element(findings, {}, [](const Finding& one) {
    return std::tuple(one.verdict, one.code != Code::unknown_issuer, !one.holds(),
                      one.code == Code::revocation_unreachable);
  });
}

bool has_issuer_of_missing_list(const JudgedSignature& signature) {
  return signature.checks.issuer.code == Code::unknown_issuer &&
         signature.qualification.kind == trust::Qualification::Kind::unknown;
}

}  // namespace

const Finding& Checks::worst() const {
  const Finding* worst = &integrity;
  for (const Finding* const one : {&changes, &revocation, &strength, &issuer, &validity}) {
    worst = one->verdict > worst->verdict ? one : worst;
  }
  return *worst;
}

const Finding& JudgedSignature::weight_on_file() const {
  if (!is_timestamp) {
    return checks.worst();
  }
  return checks.changes.verdict > checks.integrity.verdict ? checks.changes : checks.integrity;
}

std::vector<std::pair<crypto::SharedCertificate, crypto::Issuer>> questions_on(
    const Evidence& evidence, const trust::Trust& trust) {
  // Signers first, since the time to ask is short.
  std::vector<crypto::SharedCertificate> users;
  for (const Signature& signature : evidence.signatures) {
    users.push_back(signature.signer.certificate);
  }
  for (const Signature& signature : evidence.signatures) {
    for (const evidence::Timestamp& stamp : signature.timestamps) {
      users.push_back(stamp.service.certificate);
    }
  }
  std::vector<std::pair<crypto::SharedCertificate, crypto::Issuer>> questions;
  std::set<crypto::SharedCertificate> seen{nullptr};
  for (const crypto::SharedCertificate& user : users) {
    for (const trust::Path& path :
         seen.contains(user) ? std::vector<trust::Path>()
                             : trust.paths_of(user, evidence.validation_data.certificates())) {
      for (std::size_t index = 0; index < path.certificates.size(); ++index) {
        if (const auto issuer = path.issuer_of(index);
            issuer && seen.insert(path.certificates[index]).second) {
          questions.emplace_back(path.certificates[index], *issuer);
        }
      }
    }
  }
  return questions;
}

Judgement judge(const Evidence& evidence, const trust::Trust& trust, Moment now,
                const Replies& replies) {
  if (evidence.obstacle) {
    return {.summary = obstacle_to_reading(*evidence.obstacle), .is_readable = false};
  }
  const crypto::ErrorMark mark;
  std::vector<JudgedSignature> signatures = Bench(evidence, trust, now, replies).judge_all();
  Finding summary = summary_of(signatures, evidence.is_cut_short);
  const bool needs_lists = !trust.lists() || trust.lists()->is_due(now.time) ||
                           std::ranges::any_of(signatures, has_issuer_of_missing_list);
  return {std::move(summary), std::move(signatures), evidence.is_detached, true,
          needs_lists,        trust.problems()};
}

}  // namespace belpic::verifying
