#include "verifying/verifying.hpp"

#include <algorithm>
#include <future>

#include <unistd.h>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/encoding.hpp"
#include "pdf/limits.hpp"
#include "verifying/pdf_signatures.hpp"
#include "verifying/revocation.hpp"

namespace belpic::verifying {
namespace {

constexpr std::size_t max_cms_size = std::size_t{256} << 20U;
constexpr std::size_t max_tokens = 8;

Signature unchecked(Finding integrity) {
  const Finding skipped{CheckStatus::skipped, sentence("the signature could not be read")};
  return {.integrity = std::move(integrity),
          .changes = skipped,
          .strength = skipped,
          .issuer = skipped,
          .validity = skipped,
          .revocation = skipped};
}

Signature unreadable() {
  return unchecked({CheckStatus::failed, sentence("the signature itself is damaged")});
}

Finding signs_something_else() {
  return {CheckStatus::failed, sentence("it signs something of its own, and not this document")};
}

/// Judges one file's signatures. Dates come last, since a later timestamp can prove an earlier
/// time.
class Judge {
 public:
  explicit Judge(const Options& options)
      : trust_(options.extra_roots), revocation_(options.online) {}

  void add_validation_data(const std::vector<Bytes>& certificates, std::vector<Bytes> evidence) {
    for (const Bytes& der : certificates) {
      if (auto certificate = certificate_from(der)) {
        certificates_.push_back(std::move(certificate));
      }
    }
    for (Bytes& der : evidence) {
      revocation_.add_evidence(std::move(der));
    }
  }

  [[nodiscard]] const std::vector<SharedCertificate>& certificates() const { return certificates_; }

  Signature& add(Signature signature) {
    return cases_.emplace_back(Case{std::move(signature)}).signature;
  }

  Signature& add(const SignedData& data, const SignerInfo& signer, const DigestOfContent& digest) {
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

  Signature& add(const TimestampToken& token, const DigestOfContent& digest) {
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

  Verdict verdict() {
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

 private:
  struct Case {
    Signature signature;
    SharedCertificate certificate;
    Chain chain;
  };

  Chain chain_in(const SignedData& data, const SharedCertificate& certificate) {
    std::vector<SharedCertificate> others = data.certificates();
    others.insert(others.end(), certificates_.begin(), certificates_.end());
    return trust_.chain_of(certificate, others);
  }

  Case& add_case(const SignedData& data, const SignerInfo& signer,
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

  /// Of a token that is intact.
  std::optional<SigningTime> proof_by(const TimestampToken& token) {
    X509& service = *token.signer.certificate();
    const Chain chain = chain_in(token.data, token.signer.certificate());
    const SigningTime proof{token.time, person_in(service).name};
    return token.strength().holds() && issuer_of_service(service, chain).holds() &&
                   validity_of(chain, token.time, token.time).holds() &&
                   revocation_.check(chain, proof).status != CheckStatus::failed
               ? std::optional(proof)
               : std::nullopt;
  }

  static void prove(Signature& signature, const std::optional<SigningTime>& proof) {
    if (proof &&
        (!signature.time || !signature.time->proven_by || proof->when < signature.time->when)) {
      signature.time = proof;
    }
  }

  Trust trust_;
  Revocation revocation_;
  std::vector<SharedCertificate> certificates_;
  std::vector<Case> cases_;
  Time now_ = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
};

Signature& judge_in_pdf(Judge& judge, const PdfSignature& signature, CoverageHasher& hasher) {
  if (!signature.is_timestamp() && signature.format != "/ETSI.CAdES.detached" &&
      signature.format != "/adbe.pkcs7.detached") {
    return judge.add(unchecked(
        {CheckStatus::skipped, sentence("belpic does not know signatures of the kind '{}'",
                                        {without(signature.format, "/")})}));
  }
  const auto digest = [&](const EVP_MD& hash) {
    return signature.coverage ? hasher.digest(hash, *signature.coverage) : Bytes();
  };
  if (signature.is_timestamp()) {
    const auto token = TimestampToken::parse(signature.cms, judge.certificates());
    return token ? judge.add(*token, digest) : judge.add(unreadable());
  }
  const auto data = SignedData::parse(signature.cms);
  const auto signers = data ? data->signers(judge.certificates()) : std::vector<SignerInfo>();
  if (signers.size() != 1) {
    return judge.add(unreadable());
  }
  Signature& judged = judge.add(*data, signers.front(), digest);
  if (data->content() || data->content_type() != NID_pkcs7_data) {
    judged.integrity = signs_something_else();
  }
  return judged;
}

Verdict judge_pdf(const Descriptor& file, SignedPdf found, const Options& options) {
  Judge judge(options);
  judge.add_validation_data(found.certificates, std::move(found.revocation_evidence));
  CoverageHasher hasher(file);
  for (const PdfSignature& signature : found.signatures) {
    Signature& judged = judge_in_pdf(judge, signature, hasher);
    judged.kind =
        signature.is_timestamp() ? Signature::Kind::timestamp : Signature::Kind::signature;
    judged.field = signature.field;
    judged.stated_reason = signature.stated_reason;
    judged.changes = signature.changes;
    if (!judged.time && signature.claimed_time) {
      judged.time = {*signature.claimed_time};
    }
    if (!signature.coverage) {
      judged.integrity = {CheckStatus::failed,
                          sentence("it does not cover the whole document as that then was")};
    }
  }
  return judge.verdict();
}

std::optional<Message> first_harm(const std::vector<PdfSignature>& before,
                                  const std::vector<PdfSignature>& after) {
  for (const PdfSignature& earlier : before) {
    const auto now = std::ranges::find(after, earlier.cms, &PdfSignature::cms);
    if (earlier.changes.holds() && (now == after.end() || !now->changes.holds())) {
      return now == after.end() ? sentence("the field {} was removed", {earlier.field})
                                : now->changes.reason;
    }
  }
  return std::nullopt;
}

/// PEM, or the bare base64 that mail programs save.
Bytes without_armour(ByteView bytes) try {
  const std::string text = unwrap_text_file(text_of(bytes));
  std::string_view body = text;
  if (const std::size_t start = body.find("-----BEGIN"); start != std::string_view::npos) {
    body.remove_prefix(std::min(body.size(), body.find_first_of("\r\n", start)));
    body = body.substr(0, body.find("-----END"));
  }
  return crypto::from_base64(without(replace_all(body, "\u00A0", ""), " \t\r\n\x1A"))
      .value_or(Bytes());
} catch (const Error&) {
  return {};
}

SignedData signed_data_in(const Descriptor& file) {
  lseek(file.get(), 0, SEEK_SET);
  const Bytes bytes = read_all(file.get(), max_cms_size, phrase("the file"));
  auto data = SignedData::parse(bytes);
  data = data ? data : SignedData::parse(without_armour(bytes));
  if (!data) {
    throw Failure(ErrorCode::bad_input,
                  sentence("it is neither a PDF nor a .p7s or .p7m signature"));
  }
  return *data;
}

bool holds_exactly(const Descriptor& file, ByteView bytes) {
  return size_of(file) == bytes.size() && read_at(file, 0, bytes.size()) == text_of(bytes);
}

Verdict verify_cms(const Descriptor& file, const Options& options) {
  const SignedData data = signed_data_in(file);
  const std::vector<SignerInfo> signers = data.signers();
  if (signers.size() > max_signatures) {
    throw pdf::PastLimit(
        sentence("it has more than the limit of {} signatures", {std::to_string(max_signatures)}));
  }
  const Descriptor content = data.content() || signers.empty() ? Descriptor() : options.content();
  CoverageHasher hasher(content);
  std::map<int, Bytes> digests;
  const auto digest = [&](const EVP_MD& hash) {
    const auto [place, is_new] = digests.try_emplace(EVP_MD_get_type(&hash));
    if (is_new) {
      place->second = content ? hasher.digest(hash, {.end = size_of(content)})
                              : digest_of(hash, *data.content());
    }
    return place->second;
  };
  const bool holds_other_content = options.is_about_content && data.content() &&
                                   !holds_exactly(options.content(), *data.content());
  Judge judge(options);
  for (const SignerInfo& signer : signers) {
    Signature& judged = judge.add(data, signer, digest);
    judged.changes = {CheckStatus::ok, sentence("it covers the whole file")};
    if (holds_other_content) {
      judged.integrity = signs_something_else();
    }
  }
  Verdict verdict = judge.verdict();
  // CMS sorts its signers by their encoding.
  std::ranges::stable_sort(verdict.signatures, {}, [](const Signature& one) {
    return one.time ? one.time->when : Time::max();
  });
  return verdict;
}

}  // namespace

std::array<std::pair<const char*, const Finding*>, 6> Signature::findings() const {
  return {{{"integrity", &integrity},
           {"changes", &changes},
           {"strength", &strength},
           {"issuer", &issuer},
           {"validity", &validity},
           {"revocation", &revocation}}};
}

bool Signature::holds() const {
  return integrity.holds() && changes.holds() && revocation.status != CheckStatus::failed &&
         (kind == Kind::timestamp || (strength.holds() && issuer.holds() && validity.holds()));
}

bool Verdict::is_verified() const {
  return std::ranges::count(signatures, Signature::Kind::signature, &Signature::kind) > 0 &&
         std::ranges::all_of(signatures, &Signature::holds);
}

// A .p7m that holds a PDF has that header early on too, but starts as CMS does.
bool looks_like_pdf(const Descriptor& file) {
  const std::string start = read_at(file, 0, 1024);
  return start.find("%PDF-") != std::string::npos && !start.starts_with('0');
}

Verdict verify(const Descriptor& file, const Options& options) {
  const crypto::ErrorMark mark;
  if (!looks_like_pdf(file)) {
    return verify_cms(file, options);
  }
  if (options.is_about_content) {
    throw Failure(ErrorCode::bad_input,
                  sentence("it is a PDF, and not a signature of another file"));
  }
  return judge_pdf(file, read_signed_pdf(pdf::Contents(file)), options);
}

void extract(const Descriptor& file, const Options& options, std::size_t number,
             const std::function<void(std::string_view)>& take) {
  const auto require_that = [number](bool exists) {
    if (!exists) {
      throw Failure(ErrorCode::bad_input, sentence("it has no signature {} that covers a document",
                                                   {std::to_string(number)}));
    }
  };
  const auto copy = [&take](const Descriptor& from, std::uint64_t size) {
    for_each_part(from, 0, size, [&take](std::uint64_t, std::string_view part) { take(part); });
  };
  if (looks_like_pdf(file)) {
    const std::vector<PdfSignature> all = read_signed_pdf(pdf::Contents(file)).signatures;
    require_that(number >= 1 && number <= all.size() && all[number - 1].coverage);
    return copy(file, all[number - 1].coverage->end);
  }
  const SignedData data = signed_data_in(file);
  require_that(number >= 1 && number <= data.signers().size());
  if (data.content()) {
    return take(text_of(*data.content()));
  }
  const Descriptor content = options.content();
  copy(content, size_of(content));
}

Forecast forecast_for(const Descriptor& file, std::string_view update) {
  const crypto::ErrorMark mark;
  SignedPdf before = read_signed_pdf(pdf::Contents(file));
  auto harm =
      first_harm(before.signatures, read_signed_pdf(pdf::Contents(file, update)).signatures);
  return {judge_pdf(file, std::move(before), {}), std::move(harm)};
}

}  // namespace belpic::verifying
