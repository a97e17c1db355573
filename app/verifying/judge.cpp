#include "verifying/judge.hpp"

#include <algorithm>
#include <future>

#include "base/text.hpp"

namespace belpic::verifying {
namespace {

constexpr std::size_t max_tokens = 8;

void prove(Signature& signature, const std::optional<SigningTime>& proof) {
  if (proof &&
      (!signature.time || !signature.time->proven_by || proof->when < signature.time->when)) {
    signature.time = proof;
  }
}

}  // namespace

Signature unchecked(Finding integrity) {
  const Finding skipped{CheckStatus::skipped, sentence("the signature could not be read")};
  return {.integrity = std::move(integrity),
          .changes = skipped,
          .strength = skipped,
          .issuer = skipped,
          .validity = skipped,
          .revocation = skipped};
}

void Judge::add_validation_data(const std::vector<Bytes>& certificates,
                                std::vector<Bytes> evidence) {
  for (const Bytes& der : certificates) {
    if (auto certificate = certificate_from(der)) {
      certificates_.push_back(std::move(certificate));
    }
  }
  for (Bytes& der : evidence) {
    revocation_.add_evidence(std::move(der));
  }
}

Signature& Judge::add(Signature signature) {
  return cases_.emplace_back(Case{std::move(signature)}).signature;
}

Signature& Judge::add(const SignedData& data, const SignerInfo& signer,
                      const DigestOfContent& digest) {
  Case& added = add_case(
      data, signer, [&] { return signer.integrity(digest); }, issuer_of_signer);
  if (const auto claimed = signer.claimed_time()) {
    added.signature.time = {*claimed};
  }
  std::vector<Bytes> tokens = signer.timestamp_tokens();
  tokens.resize(std::min(tokens.size(), max_tokens));
  for (const Bytes& der : tokens) {
    const auto token = TimestampToken::parse(der, certificates_);
    if (token &&
        token->integrity([&](const EVP_MD& hash) { return digest_of(hash, signer.signature()); })
            .holds()) {
      prove(added.signature, proof_by(*token));
    }
  }
  add_validation_data({}, data.revocation_lists());
  for (const Bytes& attribute : signer.revocation_attributes()) {
    revocation_.add_attribute(attribute);
  }
  return added.signature;
}

Signature& Judge::add(const TimestampToken& token, const DigestOfContent& digest) {
  Signature& added =
      add_case(
          token.data, token.signer, [&] { return token.integrity(digest); }, issuer_of_service)
          .signature;
  added.strength = token.strength();
  added.time = {token.time};
  if (added.integrity.holds()) {
    const auto proof = proof_by(token);
    for (Case& covered : cases_) {
      prove(covered.signature,
            covered.signature.kind == Signature::Kind::signature ? proof : std::nullopt);
    }
  }
  added.kind = Signature::Kind::timestamp;
  return added;
}

Verdict Judge::verdict() {
  Verdict verdict;
  for (auto& [signature, certificate, chain] : cases_) {
    if (certificate) {
      const bool is_proven = signature.time && signature.time->proven_by;
      signature.validity =
          validity_of(chain.empty() ? Chain{certificate} : chain,
                      is_proven ? std::optional(signature.time->when) : std::nullopt, now_);
      signature.revocation = revocation_.check(chain, signature.time);
    }
    verdict.signatures.push_back(std::move(signature));
  }
  return verdict;
}

Chain Judge::chain_in(const SignedData& data, const SharedCertificate& certificate) {
  std::vector<SharedCertificate> others = data.certificates();
  others.insert(others.end(), certificates_.begin(), certificates_.end());
  return trust_.chain_of(certificate, others);
}

Judge::Case& Judge::add_case(const SignedData& data, const SignerInfo& signer,
                             const std::function<Finding()>& integrity,
                             Finding (*judge_issuer)(X509&, const Chain&)) {
  // The two take about equally long.
  auto chain = std::async(std::launch::async, [&] {
    return signer.certificate() ? chain_in(data, signer.certificate()) : Chain();
  });
  Case& added =
      cases_.emplace_back(Case{unchecked(integrity()), signer.certificate(), chain.get()});
  if (added.certificate) {
    added.signature.signer = person_in(*added.certificate);
    added.signature.strength = signer.strength();
    added.signature.issuer = judge_issuer(*added.certificate, added.chain);
  }
  return added;
}

std::optional<SigningTime> Judge::proof_by(const TimestampToken& token) {
  X509& service = *token.signer.certificate();
  const Chain chain = chain_in(token.data, token.signer.certificate());
  const SigningTime proof{token.time, person_in(service).name};
  return token.strength().holds() && issuer_of_service(service, chain).holds() &&
                 validity_of(chain, token.time, token.time).holds() &&
                 revocation_.check(chain, proof).status != CheckStatus::failed
             ? std::optional(proof)
             : std::nullopt;
}

}  // namespace belpic::verifying
