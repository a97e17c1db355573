#include "verifying/revocation.hpp"

#include <algorithm>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/der.hpp"
#include "online/http.hpp"
#include "online/ocsp_answer.hpp"

namespace belpic::verifying {
namespace {

using crypto::Standing;

/// Signers fetch their answer just before they sign, or take that day's list.
constexpr std::chrono::hours oldest_useful_answer{24};

/// A list that covers only a part proves a revocation, and never its absence.
std::optional<Standing> listed_standing(ByteView der, X509& subject, X509& issuer) {
  const unsigned char* cursor = der.data();
  const Owned<X509_CRL, X509_CRL_free> list(
      d2i_X509_CRL(nullptr, &cursor, static_cast<long>(der.size())));
  if (!list ||
      X509_NAME_cmp(X509_CRL_get_issuer(list.get()), X509_get_issuer_name(&subject)) != 0 ||
      X509_CRL_verify(list.get(), X509_get0_pubkey(&issuer)) != 1) {
    return std::nullopt;
  }
  const Time made = crypto::to_time(X509_CRL_get0_lastUpdate(list.get()));
  if (X509_REVOKED* entry = nullptr; X509_CRL_get0_by_cert(list.get(), &entry, &subject) == 1) {
    return Standing{Standing::Kind::revoked,
                    crypto::to_time(X509_REVOKED_get0_revocationDate(entry)), made};
  }
  return X509_CRL_get_ext_by_critical(list.get(), 1, -1) < 0
             ? std::optional(Standing{.as_of = made})
             : std::nullopt;
}

/// A suspension may have been lifted, so the latest word counts. A revocation is for good.
std::optional<Standing> decisive(const std::vector<Standing>& standings) {
  const auto last = std::ranges::max_element(standings, {}, [](const Standing& one) {
    return std::pair(one.kind == Standing::Kind::revoked, one.as_of);
  });
  return last == standings.end() ? std::nullopt : std::optional(*last);
}

}  // namespace

void Revocation::add_evidence(Bytes der) {
  constexpr std::size_t most_items = 2000;
  if (evidence_.size() < most_items) {
    evidence_.push_back(std::move(der));
  }
}

// Adobe's attribute and ETSI's are both a sequence of tagged lists.
void Revocation::add_attribute(ByteView der) try {
  for (der::DerReader lists = der::DerReader(der).enter(der::Tag::sequence); !lists.at_end();) {
    ByteView items = der::DerReader(lists.next().contents).read(der::Tag::sequence);
    for (std::size_t size = 0;
         (size = der::declared_size(items).value_or(0)) > 0 && size <= items.size();
         items = items.subspan(size)) {
      add_evidence(to_bytes(items.first(size)));
    }
  }
} catch (const Error&) {
  return;  // Evidence that cannot be read is none.
}

Finding Revocation::check(const Chain& chain, const std::optional<SigningTime>& time) {
  if (chain.size() < 2) {
    return {CheckStatus::skipped, sentence("revocation was not checked: {}",
                                           {sentence("there is no trusted issuer to ask")})};
  }
  std::optional<Finding> revoked_later;
  for (std::size_t index = 0; index + 1 < chain.size(); ++index) {
    const auto said = decisive(answers_on(*chain[index], *chain[index + 1]).standings);
    if (!said || said->kind == Standing::Kind::good) {
      continue;
    }
    const std::string day = iso_day(said->since);
    if (time && time->proven_by && time->when < said->since) {
      revoked_later = {CheckStatus::ok,
                       sentence("a certificate was revoked on {}, after the proven time", {day}),
                       true};
    } else if (index > 0) {
      return {CheckStatus::failed,
              sentence("the authority that issued the certificate was revoked on {}", {day})};
    } else {
      return {CheckStatus::failed,
              sentence("the certificate was revoked or suspended on {}, and no trusted timestamp "
                       "proves that the signature is older",
                       {day})};
    }
  }
  const Answers& own = answers_on(*chain[0], *chain[1]);
  const auto said = decisive(own.standings);
  const Time now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
  if (said && said->as_of + oldest_useful_answer >= std::min(now, time ? time->when : now)) {
    return revoked_later.value_or(
        Finding{CheckStatus::ok,
                sentence("the certificate had not been revoked on {}", {iso_day(said->as_of)}),
                !time || !time->proven_by});
  }
  return {
      CheckStatus::skipped,
      sentence(
          "revocation was not checked: {}",
          {own.failure.value_or(sentence("the file does not say, and the issuer was not asked"))})};
}

const Revocation::Answers& Revocation::answers_on(X509& subject, X509& issuer) {
  const auto [place, is_new] = known_.try_emplace(crypto::encode(i2d_X509, &subject));
  Answers& answers = place->second;
  if (!is_new || (evidence_.empty() && !online_)) {
    return answers;
  }
  const auto keep = [&answers](const std::optional<Standing>& standing) {
    if (standing) {
      answers.standings.push_back(*standing);
    }
    return standing.has_value();
  };
  try {
    const auto parent = crypto::Issuer::of(issuer);
    for (const Bytes& der : evidence_) {
      const auto answer = online::OcspAnswer::parse(der);
      const auto said =
          answer ? answer->about(subject, parent) : std::vector<online::OcspAnswer::Statement>();
      keep(!said.empty() && answer->is_signed_for(parent) ? said.front().standing
                                                          : listed_standing(der, subject, issuer));
    }
    deadline_ = deadline_.value_or(std::chrono::steady_clock::now() + online::patience);
    if (online_ && !keep(online::ask_about(subject, parent, *deadline_))) {
      answers.failure = sentence("the certificate names no responder to ask");
    }
  } catch (const Error& error) {
    answers.failure = message_of(error);
  }
  return answers;
}

}  // namespace belpic::verifying
