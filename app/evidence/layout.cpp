#include "evidence/layout.hpp"

namespace belpic::evidence {
namespace {

constexpr std::size_t max_tree_depth = 64;

struct TreeNode {
  Node node;
  std::optional<std::size_t> parent;
  std::size_t end = 0;
};

/// A tree of /Kids in order, with each dictionary once.
std::vector<TreeNode> flattened(const std::vector<Node>& roots) {
  struct Level {
    std::vector<Node> kids;
    std::size_t next = 0;
    std::optional<std::size_t> parent;
  };
  std::vector<TreeNode> nodes;
  std::unordered_set<const pdf::Value*> seen;
  for (std::vector<Level> open{{roots}}; !open.empty();) {
    Level& level = open.back();
    if (level.next == level.kids.size()) {
      if (level.parent) {
        nodes[*level.parent].end = nodes.size();
      }
      open.pop_back();
    } else if (open.size() > max_tree_depth + 1) {
      throw PastLimit(sentence("a tree is deeper than the limit of 64"));
    } else if (const Node node = level.kids[level.next++];
               node.is_dictionary() && seen.insert(node.identity()).second) {
      nodes.push_back({node, level.parent});
      open.push_back({node["/Kids"].items(), 0, nodes.size() - 1});
    }
  }
  return nodes;
}

pdf::Page geometry_of(const Node& node, pdf::Page page) {
  const auto box_under = [&node](std::string_view key) {
    const auto box = node[key].rectangle();
    return box && box->width() > 0 && box->height() > 0 ? box : std::nullopt;
  };
  page.media = box_under("/MediaBox").value_or(page.media);
  page.crop = box_under("/CropBox") ? box_under("/CropBox") : page.crop;
  page.degrees = static_cast<int>((node["/Rotate"].integer(page.degrees) / 90 % 4 + 4) % 4) * 90;
  return page;
}

}  // namespace

std::vector<FieldNode> fields_of(pdf::Revision& revision) {
  std::vector<FieldNode> fields;
  for (const auto& [node, parent, end] :
       flattened(revision.catalogue()["/AcroForm"]["/Fields"].items())) {
    FieldNode field = parent ? fields[*parent] : FieldNode();
    field.node = node;
    field.parent = parent;
    field.end = end;
    const Node name = node["/T"];
    field.has_own_name = name.as<pdf::Value::String>() != nullptr;
    if (field.has_own_name) {
      field.name += (field.name.empty() ? "" : ".") + name.text();
    }
    const auto own_or = [&field](std::string_view key, const Node& inherited) {
      const Node own = field.node[key];
      return own.is_null() ? inherited : own;
    };
    field.type = node["/FT"].name().empty() ? field.type : node["/FT"].name();
    field.flags = node["/Ff"].integer(field.flags);
    field.value = own_or("/V", field.value);
    field.text_style = own_or("/DA", field.text_style);
    fields.push_back(std::move(field));
  }
  return fields;
}

Layout::Layout(pdf::Revision& revision)
    : trailer(revision.trailer()),
      catalogue(revision.catalogue()),
      form(catalogue["/AcroForm"]),
      fields(fields_of(revision)) {
  constexpr pdf::Box what_viewers_assume{0, 0, 612, 792};
  const std::vector<TreeNode> tree = flattened({catalogue["/Pages"]});
  std::vector<pdf::Page> geometries;
  std::vector<int> pages_before{0};
  for (const auto& [node, parent, end] : tree) {
    geometries.push_back(
        geometry_of(node, parent ? geometries[*parent] : pdf::Page{.media = what_viewers_assume}));
    pages_before.push_back(pages_before.back() + (node["/Kids"].is_null() ? 1 : 0));
  }
  for (std::size_t index = 0; index < tree.size(); ++index) {
    const Node& node = tree[index].node;
    PageNode page{
        node, geometries[index], {}, pages_before[index] + 1, pages_before[tree[index].end]};
    if (node["/Kids"].is_null()) {
      page.geometry.number = page.first_page;
      page.annotations = node["/Annots"].items();
    }
    (page.geometry.number != 0 ? pages : page_groups).push_back(std::move(page));
  }
  for (std::size_t index = 0; index < fields.size(); ++index) {
    index_of_field.emplace(fields[index].node.identity(), index);
  }
}

}  // namespace belpic::evidence
