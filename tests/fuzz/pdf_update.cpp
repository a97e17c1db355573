#include "base/text.hpp"
#include "evidence/reading.hpp"
#include "fuzz.hpp"
#include "paperwork/pdf.hpp"
#include "pdf/fields.hpp"
#include "pdf/pages.hpp"
#include "verifying/judge.hpp"

namespace belpic::test {
namespace {

/// What a person would read in the contract, by qpdf's own objects and none of our comparing.
std::string gist_of(const Descriptor& file) {
  pdf::PdfDocument document{pdf::Contents(file)};
  const auto data_of = [](pdf::PdfObject stream) {
    const auto data = stream.isStream() ? stream.getStreamData() : nullptr;
    return data ? string_of({data->getBuffer(), data->getSize()}) : "";
  };
  std::string gist;
  for (const pdf::Page& page : page_tree(document)) {
    const auto font =
        pdf::entry_of(pdf::entry_of(pdf::entry_of(page.object, "/Resources"), "/Font"), "/F");
    gist += data_of(pdf::entry_of(page.object, "/Contents")) +
            pdf::name_of(pdf::entry_of(font, "/BaseFont")) +
            std::to_string(page.visible().height()) + std::to_string(page.degrees);
  }
  for (const pdf::FormField& field : form_tree(document)) {
    if (field.name == "Price" || field.name == "Remark") {
      gist += pdf::string_of(field.value) +
              data_of(pdf::entry_of(pdf::entry_of(field.object, "/AP"), "/N"));
    }
  }
  return gist;
}

}  // namespace

// Each part of the input is an object's number and its new text, in a sound update to a signed PDF.
void fuzz(ByteView input) {
  static const Holder root("Root");
  static const trust::Trust trust({root.certificate});
  static const std::string original =
      Contract().sign(Contract::buyer, signature_by(Holder("Ann", root))).file();
  static const std::string gist = gist_of(file_in_memory(original));
  Objects objects;
  for (const std::string_view part : split(text_of(input), "|")) {
    objects[std::max(1, view_of(part).front() % 16)] = part.substr(1);
  }
  if (text_of(input).find("/Size ") != std::string_view::npos) {
    return;  // It would mislead the writing of the update.
  }
  const Descriptor file = file_in_memory(with_objects(original, objects));
  may_refuse([&] {
    const auto now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
    insist(!verifying::judge(evidence::read_evidence({&file}), trust, {now}).is_verified() ||
           gist_of(file) == gist);
  });
}

}  // namespace belpic::test
