#include "signing/tagging.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace belpic::signing {
namespace {

using namespace pdf;

PdfObject structure_of(PdfDocument& document) {
  return entry_of(document.catalogue(), "/StructTreeRoot");
}

/// One kid is written with or without brackets.
PdfObject kids_of(const PdfObject& element) {
  PdfObject kids = entry_of(element, "/K");
  return kids.isArray() || kids.isNull() ? kids : PdfObject::newArray(std::vector{kids});
}

long long free_key_in(const PdfObject& root) {
  const PdfObject tree = entry_of(root, "/ParentTree");
  std::vector<PdfObject> keys = items_of(entry_of(tree, "/Nums"));
  for (const PdfObject& kid : items_of(entry_of(tree, "/Kids"))) {
    std::ranges::copy(items_of(entry_of(kid, "/Limits")), std::back_inserter(keys));
  }
  long long free =
      std::clamp<long long>(integer_of(entry_of(root, "/ParentTreeNextKey")), 0, INT_MAX);
  for (const PdfObject& key : keys) {
    free = key.isIndirect() ? free
                            : std::max(free, std::min<long long>(integer_of(key, -1), INT_MAX) + 1);
  }
  return free;
}

std::string tree_with(const PdfObject& tree, long long key, const std::string& element,
                      PdfUpdate& update) {
  PdfEntries entries = entries_of(tree);
  const std::string pair = fmt::format("{} {}", key, element);
  if (entries.contains("/Kids")) {
    entries["/Kids"] =
        with_items(entry_of(tree, "/Kids"),
                   {update.add(fmt::format("<< /Limits [{0} {0}] /Nums [{1}] >>", key, pair))});
  } else {
    entries["/Nums"] = with_items(entry_of(tree, "/Nums"), {pair});
  }
  return update.add(dictionary_text(entries));
}

}  // namespace

bool is_tagged(PdfDocument& document) {
  return structure_of(document).isIndirect() && structure_of(document).isDictionary();
}

std::string add_to_structure(PdfDocument& document, PdfUpdate& update, ObjectId widget,
                             const Page& page) {
  const PdfObject root = structure_of(document);
  const std::vector<PdfObject> tops = items_of(kids_of(root));
  // Mostly, one element stands for the whole document.
  const bool has_top =
      tops.size() == 1 && tops[0].isIndirect() && name_of(entry_of(tops[0], "/S")) == "/Document";
  const PdfObject& parent = has_top ? tops[0] : root;
  const std::string element = update.add(fmt::format(
      "<< /Type /StructElem /S /Form /P {0} /Pg {1} /K << /Type /OBJR /Obj {2} /Pg {1} >> >>",
      value_text(parent), value_text(page.object), reference_to(widget)));
  PdfEntries of_root = entries_of(root);
  PdfEntries of_top = entries_of(parent);
  (has_top ? of_top : of_root)["/K"] = with_items(kids_of(parent), {element});
  if (has_top) {
    update.replace(parent, dictionary_text(of_top));
  }
  const long long key = free_key_in(root);
  of_root["/ParentTree"] = tree_with(entry_of(root, "/ParentTree"), key, element, update);
  of_root["/ParentTreeNextKey"] = std::to_string(key + 1);
  update.replace(root, dictionary_text(of_root));
  return std::to_string(key);
}

}  // namespace belpic::signing
