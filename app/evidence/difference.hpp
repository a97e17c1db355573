#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/message.hpp"
#include "pdf/area.hpp"

// How a PDF differs from an earlier revision of itself. Nothing here says whether it may.
namespace belpic::evidence {

/// The box of a widget or a note.
struct Place {
  int page = 0;
  pdf::Area area;
  /// In its page's list of annotations as that is now. Empty for anything else.
  std::optional<std::size_t> annotation;
  /// It may show otherwise on paper, under the mouse or in another viewer than it is drawn for us.
  bool is_unsteady = false;
};

/// A node of the form's tree: a field, a group of them, or a widget, which is a box for one.
struct Field {
  /// Of the signature that it holds.
  struct Signed {
    bool is_timestamp = false;
    std::uint64_t end = 0;  ///< Of the bytes that it covers.
  };

  std::string name;
  std::string label;  ///< What its author calls it for people. May be empty.
  std::string value;  ///< As a person would read it.
  bool has_value = false;
  bool is_signature = false;
  bool is_group = false;  ///< It only holds other fields.
  bool is_read_only = false;
  bool is_hidden = false;
  bool draws = false;
  /// No action, no second name for another field, and nothing but a field or a widget.
  bool is_plain = false;
  std::optional<Signed> signature;  ///< Only in the latest revision.
  std::vector<Place> places;        ///< Its kids' too.
};

struct Difference {
  enum class Part {
    trailer,
    catalogue,
    form,
    form_resource,  ///< An entry of /DR.
    page_tree,
    page_order,
    page,
    annotation,  ///< Any but a field's widget.
    annotation_order,
    field,
    structure_entry,  ///< Of the structure tree, for an annotation that differs itself.
    structure
  };
  enum class Edit { added, removed, changed };

  Part part = Part::catalogue;
  Edit edit = Edit::changed;
  /// The entry that was edited, with its slash. Empty if it is about the part as a whole.
  std::string key;
  int page = 0;
  std::shared_ptr<const Field> was;
  std::shared_ptr<const Field> is;
  bool has_new_value = false;  ///< The field, whichever of its entries this is about.
  // Of an entry that holds flags.
  std::uint64_t bits_set = 0;
  std::uint64_t bits_cleared = 0;
  /// Of an annotation. Empty if it has an action, or became another kind.
  std::string subtype;
  /// Something that was signed is drawn with this style or resource of the form.
  bool is_in_use = false;
  /// It now says what viewers assume where a form is silent: plain black Helvetica.
  bool is_usual_default = false;
  /// Where it may alter what is drawn.
  std::vector<Place> places;
};

/// Where a page looks different.
struct Spot {
  /// From harmless to grave.
  enum class Effect {
    on_paper,    ///< Where there was no ink.
    in_own_box,  ///< On ink, in the box of a field that the signer saw and that was filled in.
    tinted,      ///< The ink can still be read, as under a highlighter.
    covered,
    uncovered
  };

  pdf::Area area;
  Effect effect = Effect::on_paper;
};

/// A page, drawn as it was signed and as it is.
struct PageLook {
  int page = 0;
  int signed_page = 0;              ///< The number that it had.
  std::optional<Message> obstacle;  ///< Why it could not be drawn.
  std::vector<Spot> spots;
};

}  // namespace belpic::evidence
