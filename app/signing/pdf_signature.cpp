#include "signing/pdf_signature.hpp"

#include <array>
#include <ctime>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "isolation/child.hpp"
#include "pdf/damage.hpp"
#include "signing/earlier_signatures.hpp"
#include "signing/pdf_field.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

constexpr isolation::Limits limits_for_signing{1024, std::chrono::seconds(120)};
constexpr std::size_t byte_range_size = 64;

struct TailOrder {
  const Descriptor* file = nullptr;
  Request request;
  Signatory signatory;
  std::size_t room = 0;
};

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

PdfTail tail_in_child(const TailOrder& order) {
  return tail_for(*order.file, order.request, order.signatory, order.room);
}

bool check_in_child(const Descriptor* const& file) {
  check_soundness(*file);
  return true;
}

}  // namespace

PdfTail tail_for(const Descriptor& file, const Request& request, const Signatory& signatory,
                 std::size_t room) {
  PdfTail tail;
  refusing_damage([&] {
    PdfDocument document{Contents(file)};
    const DocumentRules rules(document);
    tail = write_tail(document, rules, request, signatory, room);
    tail.follows_signatures = rules.is_signed();
  });
  return tail;
}

void check_soundness(const Descriptor& file) {
  refusing_damage([&] {
    PdfDocument document{Contents(file)};
    document.check_offsets();
    static_cast<void>(form_tree(document));
    document.require_no_damage();
  });
}

PdfTail append_signature(const Descriptor& file, const Request& request, const Signatory& signatory,
                         std::size_t room) {
  PdfTail tail = in_child(limits_for_signing, tail_in_child, {&file, request, signatory, room});
  Notices& notices = tail.plan.notices;
  try {
    if (tail.follows_signatures) {
      std::ranges::move(in_child(limits_for_signing, notices_on_earlier_signatures,
                                 {.file = &file, .update = tail.bytes}),
                        std::back_inserter(notices));
    }
  } catch (const PastLimit& limit) {
    notices.push_back(
        sentence("the earlier signatures could not be checked: {}", {message_of(limit)}));
  }
  return tail;
}

void require_sound_pdf(const Descriptor& file) {
  in_child(limits_for_signing, check_in_child, &file);
}

}  // namespace belpic::signing
