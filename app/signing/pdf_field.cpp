#include "signing/pdf_field.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "signing/stamp.hpp"

namespace belpic::signing {
namespace {

constexpr const char* printed_and_locked = "132";
constexpr const char* signed_and_append_only = "3";

bool is_empty_signature(const FormField& field) {
  // Kids with names are fields of their own, which this one only groups.
  const auto is_named = [](const PdfObject& kid) { return entry_of(kid, "/T").isString(); };
  return field.is_signature && entry_of(field.object, "/V").isNull() &&
         std::ranges::none_of(items_of(entry_of(field.object, "/Kids")), is_named);
}

/// The owner gets a list of its own, since pages may share one.
std::string with_item(const PdfObject& array, const std::string& reference) {
  std::string text = "[";
  for (PdfObject item : items_of(array)) {
    text += item.unparse() + ' ';
  }
  return text + reference + ']';
}

class FieldWriter {
 public:
  FieldWriter(PdfDocument& document, PdfUpdate& update, const Request& request)
      : document_(document), update_(update), request_(request), fields_(document.fields()) {}

  void add_field(const std::string& signature) {
    const Page page = numbered_page(request_.stamp_page.value_or(1));
    PdfEntries widget{{"/Type", "/Annot"},
                      {"/Subtype", "/Widget"},
                      {"/FT", "/Sig"},
                      {"/T", pdf_string(unused_name())},
                      {"/V", signature},
                      {"/F", printed_and_locked},
                      {"/P", PdfObject(page.object).unparse()}};
    widget.merge(request_.stamp_page ? stamp_on(page, std::nullopt, request_.stamp_lines, update_)
                                     : no_stamp(update_));
    const std::string field = update_.add(dictionary_text(widget));
    PdfEntries entries = entries_of(page.object);
    entries["/Annots"] = with_item(entry_of(page.object, "/Annots"), field);
    update_.replace(page.object, dictionary_text(entries));
    rewrite_form(field);
  }

  void fill_field(const std::string& signature) {
    const auto named = std::ranges::find(fields_, *request_.field, &FormField::name);
    if (named == fields_.end() || !is_empty_signature(*named)) {
      std::vector<std::string> empty;
      for (const FormField& field : fields_) {
        if (is_empty_signature(field)) {
          empty.push_back(field.name);
        }
      }
      throw Error(ErrorCode::bad_input,
                  empty.empty() ? sentence("the PDF has no empty signature field")
                                : sentence("'{}' is not an empty signature field; these are: {}",
                                           {*request_.field, joined(empty, ", ")}));
    }
    PdfEntries field = entries_of(named->object);
    field["/V"] = signature;
    const std::vector<PdfObject> kids = items_of(entry_of(named->object, "/Kids"));
    if (kids.empty()) {
      draw_in(named->object, field);
    } else if (PdfEntries widget = entries_of(kids.front()); draw_in(kids.front(), widget)) {
      update_.replace(kids.front(), dictionary_text(widget));
    }
    update_.replace(named->object, dictionary_text(field));
    rewrite_form(std::nullopt);
  }

 private:
  Page numbered_page(int number) {
    const auto page =
        document_.find_page([number](const Page& one) { return one.number == number; });
    if (!page) {
      throw Error(ErrorCode::bad_input,
                  sentence("the PDF has no page {}", {std::to_string(number)}));
    }
    return *page;
  }

  [[nodiscard]] std::string unused_name() const {
    for (int number = 1;; ++number) {
      if (std::string name = "Signature" + std::to_string(number);
          std::ranges::count(fields_, name, &FormField::name) == 0) {
        return name;
      }
    }
  }

  /// A field that has a box shows the stamp in it. False if it stays invisible.
  bool draw_in(PdfObject widget, PdfEntries& entries) {
    const auto page = document_.find_page([&](const Page& one) {
      return std::ranges::any_of(items_of(entry_of(one.object, "/Annots")),
                                 [&](const PdfObject& annotation) {
                                   return annotation.getObjGen() == widget.getObjGen();
                                 });
    });
    if (request_.stamp_page && (!page || page->number != request_.stamp_page)) {
      throw Error(ErrorCode::bad_input,
                  sentence("that field is not on page {}", {std::to_string(*request_.stamp_page)}));
    }
    const auto box = box_of(widget);
    if (!page || (!box && !request_.stamp_page)) {
      return false;
    }
    PdfEntries look = stamp_on(*page, box, request_.stamp_lines, update_);
    look.merge(entries);
    entries = std::move(look);
    return true;
  }

  void rewrite_form(const std::optional<std::string>& new_field) {
    PdfObject form = entry_of(document_.catalogue(), "/AcroForm");
    PdfEntries entries = entries_of(form);
    entries["/SigFlags"] = signed_and_append_only;
    if (new_field) {
      entries["/Fields"] = with_item(entry_of(form, "/Fields"), *new_field);
    }
    if (entries == entries_of(form)) {
      return;  // A validator holds every rewritten object against the earlier signatures.
    }
    if (form.isDictionary() && form.isIndirect()) {
      return update_.replace(form, dictionary_text(entries));
    }
    PdfEntries catalogue = entries_of(document_.catalogue());
    catalogue["/AcroForm"] = dictionary_text(entries);
    update_.replace(document_.catalogue(), dictionary_text(catalogue));
  }

  PdfDocument& document_;
  PdfUpdate& update_;
  const Request& request_;
  std::vector<FormField> fields_;
};

}  // namespace

void attach_signature(PdfDocument& document, PdfUpdate& update, const Request& request,
                      const std::string& signature) {
  FieldWriter writer(document, update, request);
  request.field ? writer.fill_field(signature) : writer.add_field(signature);
}

}  // namespace belpic::signing
