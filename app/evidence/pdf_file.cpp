#include "evidence/pdf_file.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "evidence/aftermaths.hpp"
#include "evidence/signers.hpp"
#include "pdf/damage.hpp"
#include "pdf/protection.hpp"

namespace belpic::evidence {
namespace {

constexpr std::size_t max_objects = 1'000'000;

std::unique_ptr<pdf::PdfDocument> unlocked(const pdf::Contents& contents,
                                           const std::string& password, bool may_repair) {
  std::vector<std::string> passwords = pdf::spellings_of(password);
  passwords.emplace(passwords.begin());  // One that opens without needs no copy to be drawn.
  return open_with_any(passwords, contents, may_repair);
}

void open(OpenPdf& pdf, const std::string& password) {
  pdf.signatures.clear();
  pdf.revision.reset();
  pdf.document =
      unlocked(pdf.file.from(pdf.header).cut_at(pdf.end.size), password, pdf.is_repaired);
  if (pdf.document->is_locked()) {
    return;
  }
  if (pdf.document->table().size() > max_objects) {
    throw PastLimit(sentence("it has more than the limit of a million objects"));
  }
  pdf.revision = std::make_unique<pdf::Revision>(*pdf.document);
  pdf.signatures = signatures_in(*pdf.revision, pdf.file, pdf.header);
  if (!pdf.is_repaired) {
    pdf.document->check_offsets();
    if (pdf.revision->is_damaged()) {
      pdf::throw_damaged(pdf.document->last_damage());
    }
  }
}

/// They are no fields, so they come after all that are.
void add_counter_signatures_of(const OpenPdf& pdf, std::size_t first, Evidence& into) {
  for (std::size_t index = 0; index < pdf.signatures.size(); ++index) {
    const auto data = SignedData::parse(pdf.signatures[index].cms);
    if (data && data->signers.size() == 1 && !pdf.signatures[index].is_timestamp()) {
      add_counter_signatures(data->signers.front(), first + index,
                             into.validation_data.certificates(), into.signatures);
    }
  }
}

}  // namespace

bool write_unlocked_copy(const Source& source, const Descriptor& copy) {
  bool is_written = false;
  pdf::refusing_damage([&] {
    const auto document = unlocked(pdf::Contents(*source.file), source.password, true);
    if (!document->password().empty() && !document->is_locked()) {
      document->write_unlocked_copy(copy);
      is_written = true;
    }
  });
  return is_written;
}

void read_pdf(const Source& source, Evidence& into) {
  using Obstacle = Evidence::Obstacle;
  const pdf::Contents file(*source.file, source.update);
  const std::uint64_t header = pdf::header_in(file).value_or(0);
  OpenPdf pdf{file, header, pdf::end_of(file.from(header))};
  into.is_cut_short = pdf.end.rest == pdf::FileEnd::Rest::cut_short;
  pdf.is_repaired = pdf::damage_in([&] { open(pdf, source.password); }).has_value();
  if (const auto damage =
          pdf.is_repaired ? pdf::damage_in([&] { open(pdf, source.password); }) : std::nullopt) {
    if (!into.is_cut_short) {
      throw Failure(ErrorCode::bad_input,
                    sentence("{}; ask the sender for it again",
                             {with_detail(sentence("the PDF is damaged"), *damage)}));
    }
    into.obstacle = Obstacle::cut_short;
    return;
  }
  if (pdf.document->needs_password()) {
    into.obstacle = source.password.empty() ? Obstacle::needs_password : Obstacle::wrong_password;
    return;
  }
  if (pdf.document->is_locked()) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the PDF is encrypted in a way that belpic cannot open"));
  }
  const std::size_t first = into.signatures.size();
  StoredData stored(into.validation_data);
  stored.read(*pdf.revision);
  add_checked(pdf.signatures, file, into);
  read_aftermaths(pdf, stored, std::span(into.signatures).subspan(first));
  add_counter_signatures_of(pdf, first, into);
}

}  // namespace belpic::evidence
