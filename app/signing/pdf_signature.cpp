#include "signing/pdf_signature.hpp"

#include <array>
#include <ctime>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "pdf/limits.hpp"
#include "signing/pdf_field.hpp"
#include "verifying/verifying.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

constexpr Limits limits_for_signing{1024};
constexpr std::size_t byte_range_size = 64;

std::string pdf_date(std::chrono::system_clock::time_point time) {
  const std::time_t seconds = std::chrono::system_clock::to_time_t(time);
  std::tm parts{};
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "(D:%Y%m%d%H%M%S+00'00')",
                                     gmtime_r(&seconds, &parts))};
}

PdfTail write_tail(PdfDocument& document, const DocumentRules& rules, const Request& request,
                   const Signatory& signatory, std::size_t room) {
  const FormField field = request.field ? rules.open_field(*request.field) : FormField();
  PdfTail tail{.terms = meet_seed_values(entry_of(field.object, "/SV"), request, signatory)};
  const std::string range(byte_range_size, ' ');
  const std::string gap = '<' + std::string(2 * room, '0') + '>';
  PdfEntries signature{{"/Type", "/Sig"},
                       {"/Filter", "/Adobe.PPKLite"},
                       {"/SubFilter", tail.terms.format},
                       {"/M", pdf_date(request.time)},
                       {"/ByteRange", range},
                       {"/Contents", gap}};
  if (request.reason) {
    signature["/Reason"] = pdf_string(to_utf8(*request.reason));
  }
  if (const auto lock = lock_reference(document, field)) {
    signature["/Reference"] = *lock;
  }
  PdfUpdate update(document);
  const std::string text = dictionary_text(signature);
  tail.plan = attach_signature(document, rules, update, request, update.add(text));
  tail.bytes = update.bytes();
  document.require_no_damage();

  const std::uint64_t size = document.contents().size();
  const std::size_t start = tail.bytes.rfind(text);
  tail.gap_start = start + text.find(gap);
  tail.gap_end = tail.gap_start + gap.size();
  const std::string numbers = fmt::format("[0 {} {} {}]", size + tail.gap_start,
                                          size + tail.gap_end, tail.bytes.size() - tail.gap_end);
  tail.bytes.replace(start + text.find(range) + 1, numbers.size(), numbers);
  return tail;
}

/// That its issuer is not known here says nothing against a signature.
std::optional<Message> fault_of(const verifying::Signature& earlier) {
  if (!earlier.integrity.holds()) {
    return earlier.integrity.reason;
  }
  for (const auto& [name, finding] : earlier.findings()) {
    if (finding->status == CheckStatus::failed && finding != &earlier.issuer) {
      return finding->reason;
    }
  }
  return std::nullopt;
}

void tell_of_broken_signatures(const verifying::Verdict& verdict, Notices& notices) {
  for (const verifying::Signature& earlier : verdict.signatures) {
    if (const auto fault = earlier.holds() ? std::nullopt : fault_of(earlier)) {
      notices.push_back(
          sentence("the earlier signature of {} does not hold: {}",
                   {earlier.signer ? earlier.signer->name : earlier.field.value_or(""), *fault}));
    }
  }
}

void respect_earlier_signatures(const Descriptor& file, PdfTail& tail) try {
  const auto [before, harm] = verifying::forecast_for(file, tail.bytes);
  if (harm) {
    throw Failure(ErrorCode::bad_input,
                  sentence("signing this way would break an earlier signature: {}", {*harm}));
  }
  tell_of_broken_signatures(before, tail.plan.notices);
} catch (const PastLimit& limit) {
  tail.plan.notices.push_back(
      sentence("the earlier signatures could not be checked: {}", {message_of(limit)}));
}

}  // namespace

PdfTail append_signature(const Descriptor& file, const Request& request, const Signatory& signatory,
                         std::size_t room) {
  PdfTail tail;
  bool is_signed = false;
  within(limits_for_signing, [&] {
    PdfDocument document{Contents(file)};
    const DocumentRules rules(document);
    is_signed = rules.is_signed();
    tail = write_tail(document, rules, request, signatory, room);
  });
  if (is_signed) {
    respect_earlier_signatures(file, tail);
  }
  return tail;
}

void require_sound_pdf(const Descriptor& file) {
  within(limits_for_signing, [&] {
    PdfDocument document{Contents(file)};
    document.check_offsets();
    static_cast<void>(form_tree(document));
    document.require_no_damage();
  });
}

}  // namespace belpic::signing
