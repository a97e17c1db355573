#include "verifying/changes.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "pdf/fields.hpp"
#include "pdf/pages.hpp"

namespace belpic::verifying {
namespace {

using namespace pdf;
using EntryKind = Changes::Entry::Kind;

std::size_t count_pages(const std::vector<Page>& tree) {
  return tree.size() - static_cast<std::size_t>(std::ranges::count(tree, 0, &Page::number));
}

/// Programs that prepare a field give it no appearance, or one of comments only.
bool draws_nothing(const PdfObject& widget) {
  const PdfObject look = entry_of(entry_of(widget, "/AP"), "/N");
  std::string drawing;
  const bool is_read =
      entry_of(widget, "/AP").isNull() ||
      decode_stream(look, std::size_t{16} << 20U, [&](ByteView part) { drawing += text_of(part); });
  return is_read && all_entries_of(entry_of(widget, "/MK")).empty() &&
         std::ranges::all_of(split(drawing, "\r\n"), [](std::string_view line) {
           return trimmed(line).empty() || trimmed(line).front() == '%';
         });
}

bool has_area(const PdfObject& widget) {
  PdfObject corners = entry_of(widget, "/Rect");
  return !corners.isRectangle() ||
         box_of(corners).has_value();  // Readers invent one for a bad /Rect.
}

/// Acrobat locks a widget as it signs it.
bool shows_alike(const PdfObject& before, const PdfObject& after) {
  constexpr long long read_only_or_locked = 64 + 128;
  return (integer_of(entry_of(before, "/F")) | read_only_or_locked) ==
         (integer_of(entry_of(after, "/F")) | read_only_or_locked);
}

Message change_to_catalogue(const std::string& key) {
  if (key == "/OCProperties") {
    return sentence("a layer was shown, hidden or changed");
  }
  if (key == "/Names" || key == "/AF" || key == "/OpenAction" || key == "/AA") {
    return sentence("an attachment, a link or a script was changed");
  }
  return key == "/Outlines" ? sentence("the bookmarks were changed")
                            : sentence("the document's setting {} was changed", {key.substr(1)});
}

class Update {
 public:
  Update(PdfDocument& before, PdfDocument& after, const LaterSignatures& signatures)
      : before_(before), after_(after), signatures_(signatures) {}

  Changes judge(References& references) {
    references.learn(after_, comparer_.changed());
    if (after_.soundness() != PdfDocument::Soundness::sound) {
      throw_damaged(after_.last_damage());
    }
    old_pages_ = page_tree(before_);
    pages_ = page_tree(after_);
    old_fields_ = form_tree(before_);
    fields_ = form_tree(after_);
    comparer_.anchor(before_.catalogue(), after_.catalogue());
    if (pair_pages() && pair_fields()) {
      comparer_.begin(references);
      for (std::size_t index = 0; index < old_pages_.size(); ++index) {
        judge_page(old_pages_[index], pages_[index]);
      }
      for (std::size_t index = 0; index < old_fields_.size(); ++index) {
        judge_field(old_fields_[index], fields_[index]);
      }
      judge_form();
      judge_catalogue();
    }
    return changes_;
  }

 private:
  bool forbid(Message what) {
    changes_.forbidden.push_back(std::move(what));
    return false;
  }

  bool pair_pages() {
    if (count_pages(pages_) != count_pages(old_pages_)) {
      return forbid(count_pages(pages_) > count_pages(old_pages_) ? sentence("a page was added")
                                                                  : sentence("a page was removed"));
    }
    if (!std::ranges::equal(old_pages_, pages_, {}, &Page::number, &Page::number)) {
      return forbid(sentence("the pages were rearranged"));
    }
    for (std::size_t index = 0; index < pages_.size(); ++index) {
      comparer_.anchor(old_pages_[index].object, pages_[index].object);
    }
    return true;
  }

  /// Leaves in `fields_` those that were there before, in the same order.
  bool pair_fields() {
    std::ranges::stable_sort(old_fields_, {}, &FormField::name);
    std::ranges::stable_sort(fields_, {}, &FormField::name);
    std::erase_if(fields_, [this](const FormField& field) {
      const bool is_new =
          !std::ranges::binary_search(old_fields_, field.name, {}, &FormField::name);
      if (is_new) {
        judge_new_field(field);
      }
      return is_new;
    });
    const auto [was, is] =
        std::ranges::mismatch(old_fields_, fields_, {}, &FormField::name, &FormField::name);
    if (was != old_fields_.end() && (is == fields_.end() || was->name < is->name)) {
      return forbid(sentence("the field {} was removed", {was->name}));
    }
    if (is != fields_.end()) {
      return forbid(sentence("the field {} was changed", {is->name}));
    }
    for (std::size_t index = 0; index < fields_.size(); ++index) {
      comparer_.anchor(old_fields_[index].object, fields_[index].object);
    }
    return true;
  }

  void judge_new_field(const FormField& field) {
    const std::string subtype = name_of(entry_of(field.object, "/Subtype"));
    const bool is_widget = entry_of(field.object, "/Kids").isNull() && subtype == "/Widget";
    const bool has_action =
        !entry_of(field.object, "/A").isNull() || !entry_of(field.object, "/AA").isNull();
    if (has_action || (!is_widget && !subtype.empty()) ||
        (!field.is_signature() && (is_widget || field.is_terminal())) ||
        (field.has_value() && !is_newly_signed(field)) || (is_widget && !may_show(field))) {
      forbid(sentence("the field {} was added", {field.name}));
    }
    if (is_widget) {
      comparer_.note_new_widget(field.object);
    }
    if (field.is_signature()) {
      note_entry(EntryKind::new_signature, field);
    }
  }

  /// Not by a copy of an older signature, which would vouch for any picture.
  [[nodiscard]] bool is_newly_signed(const FormField& field) const {
    const auto found = signatures_.find(field.name);
    return found != signatures_.end() && found->second.end > before_.contents().size();
  }

  /// Only a signature that somebody answers for may draw on a page. Anybody can make a timestamp.
  [[nodiscard]] bool may_show(const FormField& widget) const {
    return !has_area(widget.object) || draws_nothing(widget.object) ||
           (is_newly_signed(widget) && !signatures_.at(widget.name).is_timestamp);
  }

  void note_entry(EntryKind kind, const FormField& field) {
    const auto page =
        box_of(entry_of(field.object, "/Rect")) ? page_of(after_, field.object) : std::nullopt;
    changes_.entries.push_back(
        {kind, field.name, page ? std::optional(page->number) : std::nullopt});
  }

  void judge_page(const Page& before, const Page& after) {
    const std::string number = std::to_string(after.number);
    if (!comparer_.differences(before.object, after.object, {"/Annots"}).empty()) {
      forbid(after.number == 0 ? sentence("the size, order or fonts of the pages were changed")
                               : sentence("page {} was changed", {number}));
    }
    const std::vector<PdfObject> old_notes = before.annotations();
    std::vector<PdfObject> notes = after.annotations();
    std::erase_if(notes, [this](const PdfObject& note) { return comparer_.is_new_widget(note); });
    if (notes.size() != old_notes.size()) {
      forbid(notes.size() > old_notes.size()
                 ? sentence("a note was added on page {}", {number})
                 : sentence("a note was removed from page {}", {number}));
    } else if (!std::ranges::equal(old_notes, notes,
                                   [this](const PdfObject& old, const PdfObject& note) {
                                     return comparer_.same("", old, note);
                                   })) {
      forbid(sentence("a note on page {} was changed", {number}));
    }
  }

  void judge_field(const FormField& before, const FormField& after) {
    const auto differs_beyond = [&](Keys allowed) {
      return !comparer_.are_partners(before.parent, after.parent) ||
             !comparer_.differences(before.object, after.object, allowed).empty();
    };
    if (!differs_beyond({"/Kids"})) {
      return;
    }
    if (before.is_signature() && !before.has_value() && after.has_value() &&
        is_newly_signed(after) && !differs_beyond({"/Kids", "/V", "/AP", "/F"}) &&
        shows_alike(before.object, after.object) && may_show(after)) {
      note_entry(EntryKind::signed_field, after);
    } else if (!before.is_signature() && !before.is_read_only() &&
               !differs_beyond({"/Kids", "/V", "/AP", "/AS", "/I"})) {
      note_entry(EntryKind::filled_field, after);
    } else {
      forbid(sentence("the field {} was changed", {after.name}));
    }
  }

  void judge_form() {
    const PdfObject before = before_.form();
    const PdfObject after = after_.form();
    const auto is_redrawn = [](const PdfObject& form) {
      return is_true(entry_of(form, "/NeedAppearances"));
    };
    const bool style_differs =
        !comparer_.same("/DA", entry_of(before, "/DA"), entry_of(after, "/DA"));
    if (!comparer_
             .differences(before, after, {"/Fields", "/SigFlags", "/DA", "/DR", "/NeedAppearances"})
             .empty() ||
        is_redrawn(before) != is_redrawn(after) || (style_differs && any_text_has_style("")) ||
        !resources_only_grew(entry_of(before, "/DR"), entry_of(after, "/DR"))) {
      forbid(sentence("the form's fonts or settings were changed"));
    }
  }

  /// Whether viewers may draw a field's text in that font, or with no font named in the form's
  /// style.
  [[nodiscard]] bool any_text_has_style(const std::string& font) const {
    return std::ranges::any_of(old_fields_, [&](const FormField& field) {
      const std::string style =
          field.text_style.empty() ? string_of(entry_of(before_.form(), "/DA")) : field.text_style;
      return !field.is_signature() && field.has_value() &&
             entry_of(field.object, "/Kids").isNull() &&
             (font.empty() ? field.text_style.empty()
                           : std::ranges::count(split(style, " \t\r\n"), font) != 0);
    });
  }

  bool resources_only_grew(const PdfObject& before, const PdfObject& after) {
    for (const auto& [kind, old] : all_entries_of(before)) {
      const bool is_kept =
          PdfObject(old).isDictionary()
              ? std::ranges::all_of(all_entries_of(old),
                                    [&, kind = kind](const auto& entry) {
                                      return comparer_.same(
                                          "/DR", entry.second,
                                          entry_of(entry_of(after, kind), entry.first));
                                    })
              : comparer_.same("/DR", old, entry_of(after, kind));
      if (!is_kept) {
        return false;
      }
    }
    return std::ranges::none_of(all_entries_of(entry_of(after, "/Font")), [&](const auto& font) {
      return entry_of(entry_of(before, "/Font"), font.first).isNull() &&
             any_text_has_style(font.first);
    });
  }

  void judge_catalogue() {
    for (const std::string& key :
         comparer_.differences(before_.catalogue(), after_.catalogue(),
                               {"/AcroForm", "/DSS", "/Extensions", "/Version", "/Metadata"})) {
      forbid(change_to_catalogue(key));
    }
    // The others belong to the table of objects.
    for (const std::string& key : comparer_.differences(
             before_.trailer(), after_.trailer(),
             {"/Root", "/Info", "/ID", "/DocChecksum", "/Size", "/Prev", "/XRefStm", "/Type", "/W",
              "/Index", "/Length", "/Filter", "/DecodeParms", "/DL"})) {
      forbid(change_to_catalogue(key));
    }
  }

  PdfDocument& before_;
  PdfDocument& after_;
  const LaterSignatures& signatures_;
  Comparer comparer_{before_, after_};
  std::vector<Page> old_pages_;
  std::vector<Page> pages_;
  std::vector<FormField> old_fields_;
  std::vector<FormField> fields_;
  Changes changes_;
};

}  // namespace

Changes changes_between(PdfDocument& before, PdfDocument& after, References& references,
                        const LaterSignatures& signatures) {
  return Update(before, after, signatures).judge(references);
}

}  // namespace belpic::verifying
