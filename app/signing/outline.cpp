#include "signing/outline.hpp"

#include "base/text.hpp"
#include "pdf/limits.hpp"
#include "pdf/rendering.hpp"
#include "signing/pdf_rules.hpp"
#include "signing/seed_values.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

constexpr Limits limits_for_showing{512, std::chrono::seconds(20)};
constexpr int pixels_for_reading = 1700;

void add_fields(PdfDocument& document, Outline& outline) {
  const DocumentRules rules(document);
  outline.takes_stamp = rules.allows_new_stamp() && rules.name_for_new_field();
  for (const FormField& field : rules.open_fields()) {
    const PdfObject widget = field.widgets().front();
    const auto box = box_of(entry_of(widget, "/Rect"));
    const auto page = box ? page_of(document, widget) : std::nullopt;
    outline.open_fields.push_back(
        {field.name,
         page && box ? std::optional(PagePart{page->number, page->area_of(*box)}) : std::nullopt,
         required_reasons(entry_of(field.object, "/SV"))});
  }
}

}  // namespace

Outline outline_of(const Descriptor& file) {
  Outline outline;
  try {
    within(limits_for_showing, [&] {
      PdfDocument shown(Contents(file), Opening{.may_repair = true});
      for (const Page& node : shown.is_locked() ? std::vector<Page>() : page_tree(shown)) {
        if (node.number != 0) {
          outline.page_sizes.push_back(node.shown_size());
        }
      }
      PdfDocument document{Contents(file)};
      add_fields(document, outline);
    });
  } catch (const Error& error) {
    outline.refusal = message_of(error);
  }
  return outline;
}

std::string png_of_page(const Descriptor& file, int number) {
  std::optional<Page> page;
  within(limits_for_showing, [&] {
    PdfDocument document(Contents(file), Opening{.may_repair = true});
    page = find_page(document, [number](const Page& one) { return one.number == number; });
    if (!page) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the PDF has no page {}", {std::to_string(number)}));
    }
    page->object = PdfObject::newNull();  // It must not outlive its document.
  });
  return render_png(file, page.value(), pixels_for_reading);
}

}  // namespace belpic::signing
