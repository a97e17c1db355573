#include "signing/pdf_signature.hpp"

#include <algorithm>
#include <array>
#include <ctime>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "isolation/child.hpp"
#include "pdf/damage.hpp"
#include "pdf/frame.hpp"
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
  const Terms terms = meet_seed_values(entry_of(field.object, "/SV"), request, signatory);
  PdfEntries signature{{"/Type", "/Sig"},
                       {"/Filter", "/Adobe.PPKLite"},
                       {"/SubFilter", terms.format},
                       {"/M", pdf_date(request.time)}};
  if (request.reason) {
    signature["/Reason"] = pdf_string(to_utf8(*request.reason));
  }
  if (const auto lock = lock_reference(document, field)) {
    signature["/Reference"] = *lock;
  }
  PdfTail tail = tail_with(signature, document, rules, request, room);
  tail.terms = terms;
  std::ranges::move(rules.notices_on_gaps(!request.field), std::back_inserter(tail.plan.notices));
  return tail;
}

PdfTail tail_in_child(const TailOrder& order) {
  return tail_for(*order.file, order.request, order.signatory, order.room);
}

bool check_in_child(const evidence::Source& source) {
  check_soundness(*source.file, source.password);
  return true;
}

bool lock_in_child(const evidence::Source& source) {
  bool is_locked = false;
  refusing_damage(
      [&] { is_locked = open_for_update(*source.file, source.password)->needs_password(); });
  return is_locked;
}

}  // namespace

bool needs_password(const Descriptor& file, const std::string& password) {
  return in_child(limits_for_signing, lock_in_child, {&file, password});
}

std::unique_ptr<PdfDocument> open_for_update(const Descriptor& file, const std::string& password) {
  std::vector<std::string> passwords = spellings_of(password);
  passwords.emplace_back();  // Last, since the owner's allows more.
  return open_with_any(passwords, framed(Contents(file)));
}

PdfTail tail_with(PdfEntries signature, PdfDocument& document, const DocumentRules& rules,
                  const Request& request, std::size_t room) {
  const std::string range =
      "/ByteRange " + (signature["/ByteRange"] = std::string(byte_range_size, ' '));
  const std::string gap = signature["/Contents"] = '<' + std::string(2 * room, '0') + '>';
  PdfUpdate update(document);
  PdfTail tail;
  tail.plan =
      attach_signature(document, rules, update, request, update.add(dictionary_text(signature)));
  tail.bytes = update.bytes();
  document.require_no_damage();

  const std::uint64_t size = size_of(document.contents().file());
  const std::size_t start = tail.bytes.rfind(range + " /Contents " + gap);
  tail.gap_start = tail.bytes.find('<', start);
  tail.gap_end = tail.gap_start + gap.size();
  const std::string numbers = fmt::format("[0 {} {} {}]", size + tail.gap_start,
                                          size + tail.gap_end, tail.bytes.size() - tail.gap_end);
  tail.bytes.replace(start + range.size() - byte_range_size, numbers.size(), numbers);
  return tail;
}

PdfTail tail_for(const Descriptor& file, const Request& request, const Signatory& signatory,
                 std::size_t room) {
  PdfTail tail;
  refusing_damage([&] {
    const auto document = open_for_update(file, request.password);
    const DocumentRules rules(*document);
    tail = write_tail(*document, rules, request, signatory, room);
    constexpr std::size_t many_objects = 50'000;
    tail.needs_trial = rules.is_signed() || document->table().size() > many_objects;
  });
  return tail;
}

void check_soundness(const Descriptor& file, const std::string& password) {
  refusing_damage([&] {
    const auto document = open_for_update(file, password);
    document->check_offsets();
    static_cast<void>(form_tree(*document));
    document->require_no_damage();
  });
}

PdfTail append_signature(const Descriptor& file, const Request& request, const Signatory& signatory,
                         std::size_t room) {
  PdfTail tail = in_child(limits_for_signing, tail_in_child, {&file, request, signatory, room});
  Notices& notices = tail.plan.notices;
  try {
    if (tail.needs_trial) {
      std::ranges::move(
          in_child(limits_for_signing, notices_on_earlier_signatures,
                   {.file = &file, .password = request.password, .update = tail.bytes}),
          std::inserter(notices, notices.begin()));
    }
  } catch (const PastLimit& limit) {
    if (request.must_be_checkable) {
      throw Failure(ErrorCode::bad_input,
                    sentence("belpic could not check the result, and so not make it last: {}",
                             {message_of(limit)}));
    }
    // Other programs may have no such limit, so the signature is still of use.
    notices.push_back(sentence("belpic cannot check the result, nor any earlier signature: {}",
                               {message_of(limit)}));
  }
  return tail;
}

void require_sound_pdf(const Descriptor& file, const std::string& password) {
  in_child(limits_for_signing, check_in_child, {&file, password});
}

}  // namespace belpic::signing
