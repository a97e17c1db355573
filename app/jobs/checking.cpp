#include "jobs/checking.hpp"

#include "base/bytes.hpp"
#include "base/time_text.hpp"
#include "identity/belgian_roots.hpp"
#include "inquiry/inquiry.hpp"
#include "verifying/judge.hpp"

namespace belpic::jobs {
namespace {

struct CheckOrder {
  evidence::Source source;
  CheckTerms terms;
};

struct ExtractOrder {
  evidence::Source source;
  std::size_t number = 0;
  const Descriptor* output = nullptr;
  Message name;
};

/// The structure gets a fixed share. Hashing takes its time, and a CMS is held whole.
isolation::Limits limits_for(const evidence::Source& source) {
  constexpr std::uint64_t largest_cms = 256;
  constexpr std::uint64_t slowest_hashing = 10;  // MiB a second
  const std::uint64_t own = size_of(*source.file) >> 20U;
  const std::uint64_t all = own + (source.content != nullptr ? size_of(*source.content) >> 20U : 0);
  const bool is_pdf = evidence::format_of(*source.file) == evidence::Format::pdf;
  return {512 + (is_pdf ? 0 : 4 * std::min(own, largest_cms)),
          std::chrono::seconds(20 + all / slowest_hashing)};
}

verifying::Judgement read_and_judge(const CheckOrder& order) {
  const evidence::Evidence evidence = read_evidence(order.source);
  const trust::Trust trust(order.terms.extra_roots, order.terms.trust_folders);
  const verifying::Replies replies =
      order.terms.online ? inquiry::ask_issuers(evidence, trust) : verifying::Replies();
  const auto& as_of = order.terms.as_of;
  return verifying::judge(evidence, trust, {as_of.value_or(present_second()), as_of.has_value()},
                          replies);
}

bool write_version(const ExtractOrder& order) {
  const evidence::Evidence evidence = read_evidence(order.source);
  const auto& all = evidence.signatures;
  const auto coverage = order.number >= 1 && order.number <= all.size()
                            ? all[order.number - 1].coverage
                            : std::nullopt;
  if (coverage) {
    copy_range(coverage->file ? *coverage->file : *order.source.file, coverage->origin,
               coverage->origin + coverage->end, *order.output, order.name);
  }
  return coverage.has_value();
}

bool write_unlocked(const ExtractOrder& order) {
  return write_unlocked_copy(order.source, *order.output);
}

std::optional<evidence::StatedDigest> read_claim(const Descriptor* const& file) {
  return evidence::digest_stated_in(*file);
}

}  // namespace

DocumentCheck::DocumentCheck(const evidence::Source& source, const CheckTerms& terms)
    : child_(limits_for(source), read_and_judge, CheckOrder{source, terms}) {}

Bytes fingerprint_of(const Descriptor& file) {
  return evidence::digest_of(file, NID_sha256);
}

verifying::Judgement unreadable(const Message& why) {
  return {.summary = {verifying::Code::unreadable, verifying::Verdict::undecided, why},
          .is_readable = false};
}

std::optional<evidence::StatedDigest> claim_of(const Descriptor& file) try {
  return evidence::format_of(file) == evidence::Format::cms
             ? in_child(limits_for({&file}), read_claim, &file)
             : std::nullopt;
} catch (const Error&) {
  return std::nullopt;  // Its own check says why.
}

// OpenSSL sets up its algorithms when they are first used, which takes as long as a check.
void prepare_for_many_checks() {
  const crypto::ErrorMark mark;
  for (const identity::RootKey& root :
       {identity::belgian_roots().front(), identity::belgian_roots().back()}) {
    const auto key = crypto::decode_key(from_hex(root.public_key_info));
    const Owned<EVP_MD_CTX, EVP_MD_CTX_free> context(EVP_MD_CTX_new());
    crypto::require_openssl(key && context &&
                            EVP_DigestVerifyInit_ex(context.get(), nullptr, "SHA256",
                                                    crypto::library(), nullptr,
                                                    X509_PUBKEY_get0(key.get()), nullptr) == 1);
  }
}

std::shared_ptr<const Descriptor> unlocked_copy_of(const evidence::Source& source) {
  if (source.password.empty() || evidence::format_of(*source.file) != evidence::Format::pdf) {
    return nullptr;
  }
  const auto copy = std::make_shared<Descriptor>(file_in_memory());
  return in_child(limits_for(source), write_unlocked, {.source = source, .output = copy.get()})
             ? copy
             : nullptr;
}

void extract_version(const evidence::Source& source, std::size_t number, const Descriptor& output,
                     const Message& name) {
  if (!in_child(limits_for(source), write_version, {source, number, &output, name})) {
    throw Failure(ErrorCode::bad_input, sentence("it has no signature {} that covers a document",
                                                 {std::to_string(number)}));
  }
}

}  // namespace belpic::jobs
