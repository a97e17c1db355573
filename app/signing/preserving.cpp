#include "signing/preserving.hpp"

#include <algorithm>

#include <unistd.h>

#include "base/bytes.hpp"
#include "base/time_text.hpp"
#include "evidence/signers.hpp"
#include "inquiry/inquiry.hpp"
#include "isolation/child.hpp"
#include "signing/cms_preserving.hpp"
#include "signing/pdf_preserving.hpp"
#include "signing/timestamp.hpp"

namespace belpic::signing {
namespace {

using verifying::JudgedSignature;
using verifying::Judgement;
using verifying::Level;

constexpr isolation::Limits limits_for_preserving{2048, std::chrono::seconds(600)};

struct Order {
  evidence::Source source;
  std::vector<Bytes> extra_roots;
  std::vector<trust::Folder> trust_folders;
  std::vector<Bytes> tokens;

  [[nodiscard]] bool is_pdf() const {
    return evidence::format_of(*source.file) == evidence::Format::pdf;
  }
};

/// What goes behind a PDF, or takes the place of a signature file.
struct Addition {
  std::string bytes;
  std::optional<Message> failure;
};

Judgement judge_in_child(const Order& order) {
  return verifying::judge(read_evidence(order.source),
                          trust::Trust(order.extra_roots, order.trust_folders), {present_second()});
}

Addition material_in_child(const Order& order) {
  const ValidationMaterial material = gather_material(
      read_evidence(order.source), trust::Trust(order.extra_roots, order.trust_folders));
  return {order.is_pdf() ? store_tail(order.source, material)
                         : std::string(text_of(with_material(*order.source.file, material))),
          material.failure};
}

std::vector<Bytes> digests_in_child(const Order& order) {
  return signature_digests_in(*order.source.file);
}

std::string timestamps_in_child(const Order& order) {
  return std::string(text_of(with_timestamps(*order.source.file, order.tokens)));
}

bool can_be_preserved(const JudgedSignature& one) {
  return !one.is_timestamp && one.checks.integrity.holds() && one.checks.issuer.holds() &&
         one.checks.validity.holds();
}

/// What got worse, if anything did.
std::optional<Message> harm_between(const Judgement& before, const Judgement& after) {
  for (std::size_t index = 0, later = 0; index < before.signatures.size(); ++index, ++later) {
    const JudgedSignature& was = before.signatures[index];
    // A new document timestamp comes before the counter-signatures.
    while (later < after.signatures.size() && after.signatures[later].field != was.field) {
      ++later;
    }
    if (later >= after.signatures.size() ||
        after.signatures[later].weight_on_file().verdict > was.weight_on_file().verdict) {
      return later < after.signatures.size() ? after.signatures[later].weight_on_file().reason
                                             : after.summary.reason;
    }
  }
  return after.verdict() > before.verdict() ? std::optional(after.summary.reason) : std::nullopt;
}

void require_proof(const verifying::Finding& proof) {
  if (proof.code == verifying::Code::unknown_service) {
    throw Failure(
        ErrorCode::bad_input,
        per_face(
            {sentence("{}; run belpic trust update, or name its root with --trust", {proof.reason}),
             sentence("{}; get the EU's lists under Settings, or choose another service",
                      {proof.reason})}));
  }
  if (!proof.holds()) {
    throw Failure(ErrorCode::bad_input, proof.reason);
  }
}

class Preserver {
 public:
  Preserver(Draft& draft, const evidence::Source& source, const Services& services)
      : draft_(draft),
        services_(services),
        order_{source, services.extra_roots, services.trust_folders},
        is_pdf_(order_.is_pdf()) {}

  Preservation run() {
    try {
      judgement_ = in_child(limits_for_preserving, judge_in_child, order_);
      take_steps();
    } catch (const Error& error) {
      done_.shortfall = services_.is_cancelled && services_.is_cancelled()
                            ? sentence("it was interrupted")
                            : message_of(error);
    }
    done_.reached = judgement_.durability();
    if (!done_.shortfall && done_.reached.level < (is_pdf_ ? Level::archived : Level::long_term)) {
      const auto unfit =
          std::ranges::find_if(judgement_.signatures, [](const JudgedSignature& one) {
            return !one.is_timestamp && one.durability.level < Level::long_term;
          });
      const bool is_doubted =
          unfit != judgement_.signatures.end() && unfit->verdict() != verifying::Verdict::valid;
      done_.shortfall = is_doubted ? unfit->checks.worst().reason
                                   : sentence(
                                         "a signature is left without a timestamp, or without its "
                                         "issuer's word after that");
    }
    return done_;
  }

 private:
  void take_steps() {
    if (std::ranges::none_of(judgement_.signatures, can_be_preserved)) {
      throw Failure(ErrorCode::bad_input, judgement_.summary.reason);
    }
    const auto lacks_timestamp = [](const JudgedSignature& one) {
      return can_be_preserved(one) && one.durability.level == Level::basic;
    };
    // A signature file is renewed by one more timestamp, which helps while its signer is in date.
    if (std::ranges::any_of(judgement_.signatures, lacks_timestamp) ||
        (!is_pdf_ && judgement_.durability().level >= Level::long_term)) {
      is_pdf_ ? add_document_timestamp() : add_signature_timestamps();
    }
    require_no_cancel();
    const Addition material = in_child(limits_for_preserving, material_in_child, order_);
    add(material.bytes);
    if (material.failure) {
      throw Failure(ErrorCode::system, *material.failure);
    }
    if (is_pdf_) {
      add_document_timestamp();
    }
  }

  void require_no_cancel() const {
    if (services_.is_cancelled && services_.is_cancelled()) {
      throw Failure(ErrorCode::system, sentence("it was interrupted"));
    }
  }

  void add_document_timestamp() {
    require_no_cancel();
    PdfTail tail = in_child(limits_for_preserving, timestamp_tail, order_.source);
    crypto::Hasher hasher(crypto::Hash::sha256);
    for_each_part(
        draft_.file(), 0, size_of(draft_.file()),
        [&hasher](std::uint64_t, std::string_view part) { hasher.update(view_of(part)); });
    hasher.update(view_of(tail.bytes).first(tail.gap_start));
    hasher.update(view_of(tail.bytes).subspan(tail.gap_end));
    const std::string token = to_hex(fetch_timestamp(services_, hasher.finish()));
    if (token.size() > 2 * room_for_timestamp) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the timestamp is larger than the limit of 16 KiB"));
    }
    add(tail.bytes.replace(tail.gap_start + 1, token.size(), token), [](const Judgement& after) {
      const auto own = std::ranges::find(after.signatures.rbegin(), after.signatures.rend(), true,
                                         &JudgedSignature::is_timestamp);
      require_proof(own != after.signatures.rend() ? own->timestamps.at(0).proof : after.summary);
    });
  }

  void add_signature_timestamps() {
    Order order = order_;
    for (const Bytes& digest : in_child(limits_for_preserving, digests_in_child, order_)) {
      order.tokens.push_back(fetch_timestamp(services_, digest));
    }
    add(in_child(limits_for_preserving, timestamps_in_child, order), [](const Judgement& after) {
      require_proof(after.signatures.at(0).timestamps.empty()
                        ? after.summary
                        : after.signatures[0].timestamps.back().proof);
    });
  }

  /// Judged before it counts. A full disk leaves the file as it was, too.
  void add(const std::string& bytes, const std::function<void(const Judgement&)>& require = {}) {
    const std::uint64_t size = size_of(draft_.file());
    if (bytes.empty() ||
        (!is_pdf_ && bytes.size() == size && bytes == read_at(draft_.file(), 0, bytes.size()))) {
      return;
    }
    Order order = order_;
    const Descriptor rewritten = is_pdf_ ? Descriptor() : file_in_memory(bytes);
    is_pdf_ ? void(order.source.update = bytes) : void(order.source.file = &rewritten);
    Judgement after = in_child(limits_for_preserving, judge_in_child, order);
    if (const auto harm = harm_between(judgement_, after)) {
      done_.would_harm = true;
      throw Failure(ErrorCode::bad_input, *harm);
    }
    if (require) {
      require(after);
    }
    try {
      draft_.write_at(
          size, is_pdf_
                    ? bytes
                    : std::string(bytes.size() - std::min<std::uint64_t>(size, bytes.size()), ' '));
    } catch (const Error&) {
      [[maybe_unused]] const int cut = ftruncate(draft_.file().get(), static_cast<off_t>(size));
      throw;
    }
    if (!is_pdf_) {
      draft_.set_contents(bytes);
    }
    judgement_ = std::move(after);
    done_.has_changed = true;
  }

  Draft& draft_;
  const Services& services_;
  Order order_;
  bool is_pdf_;
  Judgement judgement_;
  Preservation done_;
};

/// A signature by that certificate as it would be if it were made now, with a real timestamp.
evidence::Evidence trial_signature(const Signatory& signatory, const Services& services) {
  const Bytes random = crypto::random_bytes(32);
  const Bytes token = fetch_timestamp(services, crypto::digest(crypto::Hash::sha256, random));
  const auto parsed = evidence::SignedData::parse(token);
  evidence::Evidence trial;
  evidence::ValidationData& data = trial.validation_data;
  data.add_certificate(signatory.certificate.der);
  data.add_certificate(signatory.authority.value_or(Bytes()));
  if (parsed) {
    data.add_from(*parsed);
  }
  trial.signatures.push_back(
      {.signer = {evidence::Integrity::intact, data.certificates().all().at(0)},
       .timestamps = {evidence::token_in(parsed, evidence::Content::of(random), data.certificates())
                          .timestamp}});
  return trial;
}

}  // namespace

Preservation preserve(Draft& draft, evidence::Source source, const Services& services) {
  source.file = &draft.file();
  return Preserver(draft, source, services).run();
}

void require_services(const Signatory& signatory, const Services& services) try {
  const evidence::Evidence trial = trial_signature(signatory, services);
  const trust::Trust trust(services.extra_roots, services.trust_folders);
  const verifying::Replies replies = inquiry::ask_issuers(trial, trust);
  const JudgedSignature judged =
      verifying::judge(trial, trust, {present_second()}, replies).signatures.at(0);
  require_proof(judged.timestamps.at(0).proof);
  for (const verifying::Finding& finding : {judged.checks.issuer, judged.checks.revocation}) {
    if (!finding.holds()) {
      throw Failure(ErrorCode::bad_input, finding.reason);
    }
  }
  for (const auto& [certificate, reply] : replies) {
    if (reply.was_asked && !reply.standing) {
      throw Failure(ErrorCode::system, reply.failure);
    }
  }
} catch (const Error& error) {
  throw Failure(
      error.code(),
      sentence("the signature could not be made to last, so the PIN was not asked for: {}",
               {message_of(error)}));
}

}  // namespace belpic::signing
