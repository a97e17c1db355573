#include "pdf/fields.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "pdf/tree.hpp"

namespace belpic::pdf {

bool FormField::is_terminal() const {
  const auto is_named = [](const PdfObject& kid) { return entry_of(kid, "/T").isString(); };
  return (has_own_name || !parent.isIndirect()) &&
         std::ranges::none_of(items_of(entry_of(object, "/Kids")), is_named);
}

std::string FormField::label() const {
  const std::string given = string_of(entry_of(object, "/TU"));
  return trimmed(given).empty() ? name : given;
}

std::vector<PdfObject> FormField::widgets() const {
  const std::vector<PdfObject> kids = items_of(entry_of(object, "/Kids"));
  return kids.empty() ? std::vector{object} : kids;
}

std::vector<FormField> form_tree(PdfDocument& document) {
  std::vector<FormField> nodes;
  walk_tree<FormField>(
      items_of(entry_of(document.form(), "/Fields")), [&](PdfObject node, FormField& field) {
        field.parent = field.object.getObjGen();
        field.object = node;
        field.has_own_name = node.getKey("/T").isString();
        if (field.has_own_name) {
          field.name += (field.name.empty() ? "" : ".") + string_of(node.getKey("/T"));
        }
        if (const std::string type = name_of(node.getKey("/FT")); !type.empty()) {
          field.type = type;
        }
        field.flags = integer_of(node.getKey("/Ff"), field.flags);
        // A signature is large, so it is not read before it is needed.
        if (PdfObject value = node.getKey("/V"); value.isIndirect() || !value.isNull()) {
          field.value = value;
        }
        if (node.getKey("/DA").isString()) {
          field.text_style = string_of(node.getKey("/DA"));
        }
        nodes.push_back(field);
        return false;
      });
  return nodes;
}

}  // namespace belpic::pdf
