#include "verifying/timing.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace belpic::verifying {
namespace {

using crypto::Standing;

/// An answer that is this fresh is of now, since no two clocks agree.
constexpr std::chrono::minutes clock_error{5};

/// Issuers forget a certificate once it has expired, and then call it good.
bool says_something(const Standing& standing, const Credential& certificate) {
  return standing.kind != Standing::Kind::good ||
         standing.remembers_since.value_or(standing.as_of) <= certificate.end ||
         standing.as_of <= certificate.end;
}

/// A revocation is for good. A suspension may have been lifted, so then the latest word counts.
std::optional<Standing> decisive_for(const Credential& certificate) {
  const auto weight = [](const Standing& one) {
    const bool is_final = one.kind == Standing::Kind::revoked;
    return std::tuple(is_final,
                      is_final ? -one.since.time_since_epoch() : one.as_of.time_since_epoch(),
                      one.kind, one.as_of);
  };
  std::optional<Standing> decisive;
  bool is_key_safe = true;
  for (const Standing& standing : certificate.standings) {
    if (says_something(standing, certificate) &&
        (!decisive || weight(standing) > weight(*decisive))) {
      decisive = standing;
    }
    is_key_safe = is_key_safe && (standing.kind != Standing::Kind::revoked || standing.is_key_safe);
  }
  if (decisive) {
    decisive->is_key_safe = decisive->kind == Standing::Kind::revoked && is_key_safe;
  }
  return decisive;
}

Finding withdrawal(const Standing& standing, bool is_of_authority, std::optional<Time> proven) {
  const std::string day = iso_day(standing.since);
  if (standing.kind == Standing::Kind::suspended) {
    return {
        Code::suspended, Verdict::undecided,
        sentence("a certificate is suspended since {}, and no trusted timestamp proves that the "
                 "signature is older",
                 {day})};
  }
  const Message what =
      is_of_authority
          ? sentence("the authority that issued the certificate was revoked on {}", {day})
          : sentence("the certificate was revoked on {}", {day});
  return proven
             ? Finding{Code::revoked, Verdict::invalid,
                       sentence("{}, before the proven time of the signature", {what})}
             : Finding{Code::revoked, Verdict::undecided,
                       sentence("{}, and no trusted timestamp proves that the signature is older",
                                {what})};
}

Finding unchecked(Code code, Message why) {
  return {code, code == Code::revocation_unreadable ? Verdict::undecided : Verdict::valid,
          sentence("revocation was not checked: {}", {std::move(why)})};
}

Finding lack_of_answer(const Lineage& lineage, const std::optional<Standing>& said) {
  if (lineage.has_unreadable_data) {
    return unchecked(Code::revocation_unreadable,
                     sentence("the file has an answer or a list that cannot be read"));
  }
  if (lineage.online_failure) {
    return unchecked(Code::revocation_unreachable, *lineage.online_failure);
  }
  return said ? unchecked(
                    Code::revocation_outdated,
                    sentence("the latest answer is of {}, and says nothing of the time after it",
                             {iso_day(said->as_of)}))
              : unchecked(Code::revocation_unchecked,
                          sentence("the file does not say, and the issuer was not asked"));
}

/// `stated` is the signer's own word on the time, where that is worth something.
Finding revocation_by(const Lineage& lineage, std::optional<Time> stated,
                      std::optional<Time> proven, Moment now) {
  if (!lineage.has_trusted_issuer) {
    return unchecked(Code::revocation_unchecked, sentence("there is no trusted issuer to ask"));
  }
  std::optional<Finding> worst;
  for (const Credential& certificate : lineage.certificates) {
    const auto said = decisive_for(certificate);
    if (!said || said->kind == Standing::Kind::good) {
      continue;
    }
    const bool came_later = (proven && *proven < said->since) ||
                            (now.is_chosen && now.time < said->since) ||
                            (stated && said->is_key_safe && *stated < said->since);
    const Finding finding =
        came_later ? Finding{Code::revoked_later, Verdict::valid,
                             sentence("a certificate was revoked or suspended on {}, after the "
                                      "signature was made",
                                      {iso_day(said->since)})}
                   : withdrawal(*said, &certificate != &lineage.certificates.front(), proven);
    worst = worst && worst->verdict >= finding.verdict ? worst : finding;
  }
  if (worst && worst->verdict != Verdict::valid) {
    return *worst;
  }
  const Credential& own = lineage.certificates.front();
  const auto said = decisive_for(own);
  const Time needed = proven.value_or(now.time - clock_error);
  if (!said ||
      (said->as_of < needed && !(own.answered_at && *own.answered_at + clock_error >= needed))) {
    return lack_of_answer(lineage, said);
  }
  return worst.value_or(
      Finding{Code::not_revoked, Verdict::valid,
              sentence("the certificate had not been revoked on {}", {iso_day(said->as_of)})});
}

std::pair<Time, Time> period_of(const Lineage& lineage) {
  std::pair period(Time::min(), Time::max());
  for (const Credential& certificate : lineage.certificates) {
    period = {std::max(period.first, certificate.start), std::min(period.second, certificate.end)};
  }
  return period;
}

}  // namespace

bool Lineage::is_in_date_at(Time time) const {
  const auto [start, end] = period_of(*this);
  return start <= time && time <= end;
}

Time Lineage::end() const {
  return period_of(*this).second;
}

Finding validity_of(const Lineage& lineage, std::optional<Time> proven, Moment now) {
  const auto [start, end] = period_of(lineage);
  if (proven && lineage.is_in_date_at(*proven)) {
    return {Code::in_date, Verdict::valid,
            sentence("the certificate was in date at the proven time")};
  }
  if (lineage.is_in_date_at(now.time)) {
    return {Code::in_date, Verdict::valid,
            sentence("the certificate is in date until {}", {iso_day(end)})};
  }
  return now.time < start
             ? Finding{Code::not_yet_valid, Verdict::undecided,
                       sentence("the signature certificate is not valid before {}",
                                {iso_day(start)})}
             : Finding{
                   Code::expired, Verdict::undecided,
                   sentence("the certificate expired on {}, and no trusted timestamp proves that "
                            "the signature is older",
                            {iso_day(end)})};
}

Finding revocation_of(const Lineage& lineage, std::optional<Time> proven, Moment now) {
  return revocation_by(lineage, std::nullopt, proven, now);
}

Finding validity_of_service(const Lineage& lineage, Time stated, std::optional<Time> proven,
                            Moment now) {
  if (now.is_chosen && now.time < stated) {
    return {Code::not_yet_valid, Verdict::undecided,
            sentence("the timestamp is later than the time that was asked about")};
  }
  if (!lineage.is_in_date_at(stated)) {
    return {stated < period_of(lineage).first ? Code::not_yet_valid : Code::expired,
            Verdict::undecided,
            sentence("the service's certificate was not in date at the time that it states")};
  }
  return validity_of(lineage, proven, now);
}

// A service that was retired made no more timestamps. Whoever stole its key can state any time.
Finding revocation_of_service(const Lineage& lineage, Time stated, std::optional<Time> proven,
                              Moment now) {
  Finding finding = revocation_by(lineage, stated, proven, now);
  if (finding.code == Code::revoked || finding.code == Code::suspended) {
    return {finding.code, Verdict::undecided,
            sentence("the service's certificate was revoked or suspended, and no later timestamp "
                     "proves that this one is older")};
  }
  return finding;
}

}  // namespace belpic::verifying
