#include "signing/outline.hpp"

#include "base/text.hpp"
#include "evidence/reading.hpp"
#include "isolation/child.hpp"
#include "pdf/damage.hpp"
#include "pdf/rendering.hpp"
#include "signing/pdf_signature.hpp"
#include "signing/seed_values.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

constexpr isolation::Limits limits_for_showing{512, std::chrono::seconds(20)};
constexpr int pixels_for_reading = 1700;

void add_fields(PdfDocument& document, Outline& outline) {
  const DocumentRules rules(document);
  outline.takes_stamp = rules.allows_new_stamp() && rules.allows_new_field();
  for (const FormField& field : rules.open_fields()) {
    const PdfObject widget = field.widgets().front();
    const auto box = box_of(entry_of(widget, "/Rect"));
    const auto page = box ? page_of(document, widget) : std::nullopt;
    outline.open_fields.push_back(
        {field.name, field.label(),
         page && box ? std::optional(PagePart{page->number, page->area_of(*box)}) : std::nullopt,
         required_reasons(entry_of(field.object, "/SV"))});
  }
}

Outline read_outline(const evidence::Source& source) {
  Outline outline;
  try {
    refusing_damage([&] {
      std::vector<std::string> passwords = spellings_of(source.password);
      passwords.emplace_back();
      const auto shown = open_with_any(passwords, Contents(*source.file), true);
      outline.needs_password = shown->needs_password();
      for (const Page& node : shown->is_locked() ? std::vector<Page>() : page_tree(*shown)) {
        if (node.number != 0) {
          outline.page_sizes.push_back(node.shown_size());
        }
      }
    });
  } catch (const Error& error) {
    outline.refusal = message_of(error);
  }
  try {  // Its refusal is the one that signing would give, so it counts above the first.
    refusing_damage([&] { add_fields(*open_for_update(*source.file, source.password), outline); });
  } catch (const Error& error) {
    outline.refusal = message_of(error);
  }
  return outline;
}

struct WantedPage {
  const Descriptor* file = nullptr;
  int number = 0;
};

std::string draw_page(const WantedPage& wanted) {
  std::string png;
  refusing_damage([&] {
    PdfDocument document(Contents(*wanted.file), {.may_repair = true});
    const auto page =
        find_page(document, [&wanted](const Page& one) { return one.number == wanted.number; });
    if (!page) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the PDF has no page {}", {std::to_string(wanted.number)}));
    }
    png = render_png(*wanted.file, *page, pixels_for_reading);
  });
  return png;
}

}  // namespace

Outline outline_of(const Descriptor& file, const std::string& password) try {
  return in_child(limits_for_showing, read_outline, {&file, password});
} catch (const Error& error) {
  return {.refusal = message_of(error)};
}

std::string png_of_page(const Descriptor& file, int number) {
  return in_child(limits_for_showing, draw_page, {&file, number});
}

}  // namespace belpic::signing
