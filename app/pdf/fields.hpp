#pragma once

#include "pdf/document.hpp"

namespace belpic::pdf {

/// A node of the form's tree, with what it inherits. One without a name of its own is a widget: the
/// box in which its parent shows.
struct FormField {
  PdfObject object = PdfObject::newNull();
  ObjectId parent;
  std::string name;  ///< With its parents', and dots between them.
  bool has_own_name = false;
  std::string type;
  long long flags = 0;
  PdfObject value = PdfObject::newNull();
  std::string text_style;  ///< /DA, unless that comes from the form.

  [[nodiscard]] bool is_signature() const { return type == "/Sig"; }
  [[nodiscard]] bool is_read_only() const { return (flags & 1) != 0; }
  [[nodiscard]] bool is_required() const { return (flags & 2) != 0; }
  [[nodiscard]] bool has_value() const { return !PdfObject(value).isNull(); }
  /// Whether it is a field itself, rather than a widget or a group of fields.
  [[nodiscard]] bool is_terminal() const;
  [[nodiscard]] bool is_empty_signature() const {
    return is_signature() && !has_value() && is_terminal();
  }
  /// What its author calls it for people (/TU), or else its name.
  [[nodiscard]] std::string label() const;
  /// Itself, or its kids.
  [[nodiscard]] std::vector<PdfObject> widgets() const;
};

[[nodiscard]] std::vector<FormField> form_tree(PdfDocument& document);

}  // namespace belpic::pdf
