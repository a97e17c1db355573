#include "signing/pdf_field.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "evidence/reading.hpp"
#include "signing/stamp.hpp"
#include "signing/tagging.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

constexpr const char* printed_and_locked = "132";
constexpr const char* printed_and_fixed = "196";
constexpr long long signed_and_append_only = 3;

class FieldWriter {
 public:
  FieldWriter(PdfDocument& document, const DocumentRules& rules, PdfUpdate& update,
              const Request& request)
      : document_(document), rules_(rules), update_(update), request_(request) {}

  void add_field(const std::string& signature) {
    const std::string name = rules_.name_for_new_field();
    const Page page = request_.stamp ? numbered_page(request_.stamp->page) : page_for_unseen();
    PdfEntries widget{{"/Type", "/Annot"},
                      {"/Subtype", "/Widget"},
                      {"/FT", "/Sig"},
                      {"/T", pdf_string(name)},
                      {"/V", signature},
                      {"/F", printed_and_locked},
                      {"/P", value_text(page.object)},
                      {"/Rect", "[0 0 0 0]"}};
    request_.stamp ? place_on(page, *request_.stamp, widget)
                   : static_cast<void>(widget["/AP"] = no_stamp(update_));
    const ObjectId id = update_.reserve();
    if (request_.stamp && is_tagged(document_)) {
      widget["/TU"] = spoken_stamp();
      tag(id, page, widget);
    }
    const std::string field = update_.put(id, dictionary_text(widget));
    new_annotations_.insert(new_annotations_.begin(), field);
    form_["/Fields"] = with_items(entry_of(document_.form(), "/Fields"), {field});
    rewrite_page(page);
  }

  void fill_field(const FormField& field, const std::string& signature) {
    if (auto notice = rules_.notice_on_lock(field)) {
      plan_.notices.push_back(std::move(*notice));
    }
    PdfEntries entries = entries_of(field.object);
    entries["/V"] = signature;
    const PdfObject widget = field.widgets().front();
    if (widget.getObjGen() == field.object.getObjGen()) {
      draw_in(widget, entries);
    } else if (PdfEntries own = entries_of(widget); draw_in(widget, own)) {
      update_.replace(widget, dictionary_text(own));
    }
    if (!plan_.stamp && (request_.role || request_.picture)) {
      plan_.notices.push_back(
          sentence("that field is invisible, so the capacity and the picture do not show"));
    }
    if (plan_.stamp && may_tag()) {
      entries.emplace("/TU", spoken_stamp());
    }
    update_.replace(field.object, dictionary_text(entries));
  }

  Plan finish() {
    PdfObject form = document_.form();
    form_["/SigFlags"] =
        std::to_string(integer_of(entry_of(form, "/SigFlags")) | signed_and_append_only);
    if (form_ == entries_of(form)) {
      return plan_;  // A validator holds every rewritten object against the earlier signatures.
    }
    if (form.isDictionary() && form.isIndirect()) {
      update_.replace(form, dictionary_text(form_));
    } else {
      PdfEntries catalogue = entries_of(document_.catalogue());
      // poppler loses the next signer's field unless the form is an object of its own.
      catalogue["/AcroForm"] =
          form.isNull() ? update_.add(dictionary_text(form_)) : dictionary_text(form_);
      update_.replace(document_.catalogue(), dictionary_text(catalogue));
    }
    return plan_;
  }

 private:
  /// A password stays off the renderer's command line, and the open text off the disk.
  const Descriptor& drawable() {
    const Descriptor& file = document_.contents().file();
    if (document_.password().empty() || !document_.is_encrypted()) {
      return file;
    }
    unlocked_ = file_in_memory();
    return evidence::write_unlocked_copy({&file, document_.password()}, unlocked_) ? unlocked_
                                                                                   : file;
  }

  Page numbered_page(int number) {
    if (number == StampWish::last_page) {
      number = page_count(document_);
    }
    const auto page =
        find_page(document_, [number](const Page& one) { return one.number == number; });
    if (!page) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the PDF has no page {}", {std::to_string(number)}));
    }
    return *page;
  }

  /// In a tagged PDF a page with a widget must state its order of tabs, which few others do.
  Page page_for_unseen() {
    const auto has_order = [](const Page& one) { return !entry_of(one.object, "/Tabs").isNull(); };
    const auto ready = is_tagged(document_) ? find_page(document_, has_order) : std::nullopt;
    return ready ? *ready : numbered_page(1);
  }

  /// Validators hold a change to the tags against an earlier signature.
  [[nodiscard]] bool may_tag() const { return is_tagged(document_) && !rules_.is_signed(); }

  [[nodiscard]] std::string spoken_stamp() const {
    return pdf_string(joined(request_.stamp_lines, " "));
  }

  void tag(ObjectId id, const Page& page, PdfEntries& widget) {
    if (may_tag()) {
      widget["/StructParent"] = add_to_structure(document_, update_, id, page);
    } else {
      plan_.notices.push_back(
          sentence("a screen reader may pass over the stamp, since adding it to the document's "
                   "tags would change what others signed"));
    }
  }

  void place_on(const Page& page, const StampWish& wish, PdfEntries& widget) {
    if (!rules_.allows_new_stamp()) {
      throw Failure(ErrorCode::bad_input,
                    per_face({sentence("the PDF is certified and allows no new stamp; use --field, "
                                       "or leave --stamp out"),
                              sentence("the PDF is certified and allows no new stamp; choose a "
                                       "field, or sign invisibly")}));
    }
    const Stamp stamp(request_.stamp_lines, request_.picture);
    const StampPlace place = place_stamp(drawable(), page, stamp.size_in_letters(), wish.centre);
    const std::string number = std::to_string(page.number);
    if (place.ground == StampPlace::Ground::unknown) {
      plan_.notices.push_back(with_detail(sentence("page {} could not be drawn, so the stamp may "
                                                   "overlap something; it has no background",
                                                   {number}),
                                          std::string("pdftoppm")));
    } else if (place.ground == StampPlace::Ground::inked) {
      plan_.notices.push_back(
          wish.centre
              ? sentence("the stamp overlaps something on page {}; it has no background", {number})
              : sentence("page {} has no blank place, so the stamp overlaps something; it has no "
                         "background",
                         {number}));
    }
    const Box box = page.box_at(place.area);
    widget["/Rect"] =
        fmt::format("[{:.4f} {:.4f} {:.4f} {:.4f}]", box.left, box.bottom, box.right, box.top);
    widget["/AP"] = stamp.draw(page, box, place.is_dark, update_);
    plan_.stamp = {page.number, place.area};
    keep_shown(page, widget);
  }

  /// A field that has a box shows the stamp in it. False if it stays invisible.
  bool draw_in(const PdfObject& widget, PdfEntries& entries) {
    const auto page = page_of(document_, widget);
    const auto box = box_of(entry_of(widget, "/Rect"));
    const auto& wish = request_.stamp;
    if (const int wanted = wish ? numbered_page(wish->page).number : 0;
        wish && (!page || page->number != wanted)) {
      throw Failure(ErrorCode::bad_input,
                    sentence("that field is not on page {}", {std::to_string(wanted)}));
    }
    if (page && box && std::min(box->width(), box->height()) >= 1) {
      if (wish && wish->centre) {
        throw Failure(ErrorCode::bad_input,
                      sentence("that field has a place of its own; leave --at out"));
      }
      entries["/AP"] =
          Stamp(request_.stamp_lines, request_.picture)
              .draw(*page, *box, is_dark_at(drawable(), *page, page->area_of(*box)), update_);
      plan_.stamp = {page->number, page->area_of(*box)};
      keep_shown(*page, entries);
    } else if (page && wish) {
      place_on(*page, *wish, entries);
    } else {
      return false;
    }
    if (is_tagged(document_) && !entries.contains("/StructParent")) {
      tag(widget.getObjGen(), *page, entries);
    }
    rewrite_page(*page);
    return true;
  }

  /// Under /NeedAppearances viewers draw every field anew, and some then drop the stamp.
  void keep_shown(const Page& page, const PdfEntries& widget) {
    if (!is_true(entry_of(document_.form(), "/NeedAppearances"))) {
      return;
    }
    const auto relies_on_that = [](const FormField& field) {
      return !field.is_signature() && field.is_terminal();
    };
    if (rules_.is_signed()) {  // Either remedy would be a change to what others signed.
      plan_.notices.push_back(
          sentence("this form is redrawn when it opens, so some viewers will not "
                   "show the stamp"));
    } else if (std::ranges::none_of(rules_.fields(), relies_on_that)) {
      form_.erase("/NeedAppearances");
    } else {
      new_annotations_.push_back(update_.add(dictionary_text({{"/Type", "/Annot"},
                                                              {"/Subtype", "/Stamp"},
                                                              {"/F", printed_and_fixed},
                                                              {"/P", value_text(page.object)},
                                                              {"/Rect", widget.at("/Rect")},
                                                              {"/AP", widget.at("/AP")}})));
    }
  }

  void rewrite_page(const Page& page) {
    PdfEntries entries = entries_of(page.object);
    const bool gains_order = may_tag() && entries.emplace("/Tabs", "/S").second;
    if (!new_annotations_.empty()) {
      entries["/Annots"] = with_items(entry_of(page.object, "/Annots"), new_annotations_);
    }
    if (gains_order || !new_annotations_.empty()) {
      update_.replace(page.object, dictionary_text(entries));
    }
  }

  PdfDocument& document_;
  const DocumentRules& rules_;
  PdfUpdate& update_;
  const Request& request_;
  PdfEntries form_ = entries_of(document_.form());
  std::vector<std::string> new_annotations_;
  Descriptor unlocked_;
  Plan plan_;
};

}  // namespace

Plan attach_signature(PdfDocument& document, const DocumentRules& rules, PdfUpdate& update,
                      const Request& request, const std::string& signature) {
  FieldWriter writer(document, rules, update, request);
  request.field ? writer.fill_field(rules.open_field(*request.field), signature)
                : writer.add_field(signature);
  return writer.finish();
}

}  // namespace belpic::signing
