#include "verifying/verifying.hpp"

#include <algorithm>

#include <unistd.h>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/encoding.hpp"
#include "pdf/limits.hpp"
#include "verifying/judge.hpp"
#include "verifying/pdf_signatures.hpp"

namespace belpic::verifying {
namespace {

constexpr std::size_t max_cms_size = std::size_t{256} << 20U;

Signature unreadable() {
  return unchecked({CheckStatus::failed, sentence("the signature itself is damaged")});
}

Finding signs_something_else() {
  return {CheckStatus::failed, sentence("it signs something of its own, and not this document")};
}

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
    throw PastLimit(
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
  const SignedPdf after = read_signed_pdf(pdf::Contents(file, update));
  if (auto harm = first_harm(before.signatures, after.signatures)) {
    return {.harm = std::move(harm)};
  }
  return {.before = judge_pdf(file, std::move(before), {})};
}

}  // namespace belpic::verifying
