#include "trust/qualification.hpp"

#include <algorithm>

#include "trust/claims.hpp"

namespace belpic::trust {
namespace {

using Kind = Qualification::Kind;

/// What one entry of a list makes of a certificate.
struct Opinion {
  std::optional<CertificateType> type;  ///< Empty unless it is qualified.
  bool has_device = false;
  const Anchor* anchor = nullptr;
};

std::set<std::string> qualifiers_for(const Claims& claims, const Period& period) {
  std::set<std::string> qualifiers;
  for (const Rule& rule : period.rules) {
    if (claims.meets(rule.criterion)) {
      qualifiers.insert(rule.qualifiers.begin(), rule.qualifiers.end());
    }
  }
  return qualifiers;
}

CertificateType type_of(const Claims& claims, const Period& period,
                        const std::set<std::string>& said) {
  if (period.since < start_of_regulation || said.contains("QCForESig")) {
    return CertificateType::signature;
  }
  if (said.contains("QCForESeal") || said.contains("QCForWSA")) {
    return said.contains("QCForESeal") ? CertificateType::seal : CertificateType::web;
  }
  return claims.types.size() == 1 ? *claims.types.begin() : CertificateType::signature;
}

/// Empty if the entry is not about such certificates.
std::optional<Opinion> opinion_of(const Anchor& anchor, const Claims& claims, Time time) {
  const Period* const period = anchor.period_at(time);
  if (period == nullptr || !period->is_qualified || !anchor.vouches_at(time, Use::signatures)) {
    return std::nullopt;
  }
  const std::set<std::string> said = qualifiers_for(claims, *period);
  const auto says = [&said](std::initializer_list<const char*> any) {
    return std::ranges::any_of(any, [&said](const char* one) { return said.contains(one); });
  };
  const CertificateType type = type_of(claims, *period, said);
  if (claims.issued >= start_of_regulation &&
      (type == CertificateType::web ||
       !period->allows(type == CertificateType::seal ? Use::seals : Use::signatures))) {
    return std::nullopt;
  }
  const bool is_qualified = !says({"NotQualified"}) &&
                            (says({"QCStatement"}) || claims.is_qualified) &&
                            type != CertificateType::web &&
                            !(type == CertificateType::signature && says({"QCForLegalPerson"}));
  const bool has_device =
      !says({"QCNoQSCD", "QCNoSSCD"}) &&
      (says({"QCWithQSCD", "QCQSCDManagedOnBehalf", "QCWithSSCD"}) || claims.has_device);
  return Opinion{is_qualified ? std::optional(type) : std::nullopt, is_qualified && has_device,
                 &anchor};
}

/// Empty if the entries disagree.
std::optional<Opinion> joint_opinion(const Subject& subject, const Claims& claims, Time time,
                                     bool is_device_asked) {
  std::optional<Opinion> joint;
  for (const Path& path : subject.paths) {
    const auto one = path.root ? opinion_of(*path.anchor, claims, time) : std::nullopt;
    if (one && joint &&
        (one->type != joint->type || (is_device_asked && one->has_device != joint->has_device))) {
      return std::nullopt;
    }
    joint = joint ? joint : one;
  }
  return joint.value_or(Opinion());
}

const Anchor* first_listed(const Subject& subject, Use use) {
  const auto found = std::ranges::find_if(subject.paths, [use](const Path& path) {
    return path.anchor->is_listed() && path.anchor->ever_vouched(use);
  });
  return found == subject.paths.end() ? nullptr : found->anchor;
}

/// Whether the list on which its issuer would stand is here and current.
bool would_be_known(const Subject& subject, const StoreSummary& lists) {
  const std::string country = crypto::attribute_of(subject.certificate.issuer(), NID_countryName);
  const std::string territory = country == "GR" ? "EL" : country;
  const ListSummary* const list = lists.list_of(territory);
  return list != nullptr ? !list->is_out_of_date(subject.now)
                         : std::ranges::count(lists.territories, territory) == 0;
}

/// A list that is out of date says nothing of today, either way.
Qualification concluded(const Subject& subject, Kind kind, const Anchor* anchor) {
  if (!subject.lists) {
    return {};
  }
  const ListSummary* const list =
      anchor != nullptr ? subject.lists->list_of(anchor->territory) : nullptr;
  if (list == nullptr) {
    return {would_be_known(subject, *subject.lists) ? kind : Kind::unknown};
  }
  const bool is_old = list->is_out_of_date(subject.now);
  return {is_old ? Kind::unknown : kind,
          {{anchor->provider, anchor->territory,
            is_old ? std::optional(list->next_update) : std::nullopt, subject.lists->is_test}}};
}

}  // namespace

const char* name_of(Kind kind) {
  switch (kind) {
    case Kind::not_qualified: return "not_qualified";
    case Kind::qualified_certificate: return "qualified_certificate";
    case Kind::qualified_signature: return "qualified_signature";
    case Kind::qualified_seal: return "qualified_seal";
    case Kind::qualified_timestamp: return "qualified_timestamp";
    default: return "unknown";
  }
}

Qualification qualification_of_signer(const Subject& subject, Time signed_by) {
  const Anchor* const listed = first_listed(subject, Use::signatures);
  if (listed == nullptr) {
    return concluded(subject, Kind::not_qualified, nullptr);
  }
  const Claims claims(*subject.certificate.decoded());
  const auto at_issue = joint_opinion(subject, claims, claims.issued, false);
  const auto at_signing = joint_opinion(subject, claims, signed_by, true);
  Kind kind = at_issue && at_signing ? Kind::not_qualified : Kind::unknown;
  if (at_issue && at_signing && at_issue->type && at_issue->type == at_signing->type) {
    const Kind with_device = at_signing->type == CertificateType::seal ? Kind::qualified_seal
                                                                       : Kind::qualified_signature;
    kind = at_signing->has_device ? with_device : Kind::qualified_certificate;
  }
  Qualification found = concluded(
      subject, kind, at_signing && at_signing->anchor != nullptr ? at_signing->anchor : listed);
  found.was_issued_as_qualified = at_issue && at_issue->type;
  return found;
}

Qualification qualification_of_timestamp(const Subject& subject, Time stated, Time signed_by) {
  const auto qualifies_at = [](const Anchor& anchor, Time time) {
    return anchor.vouches_at(time, Use::timestamps) && anchor.period_at(time)->is_qualified;
  };
  for (const Path& path : subject.paths) {
    if (qualifies_at(*path.anchor, stated) && qualifies_at(*path.anchor, signed_by)) {
      return concluded(subject, Kind::qualified_timestamp, path.anchor);
    }
  }
  return concluded(subject, Kind::not_qualified, first_listed(subject, Use::timestamps));
}

}  // namespace belpic::trust
