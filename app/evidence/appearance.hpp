#pragma once

#include "evidence/difference.hpp"
#include "evidence/layout.hpp"

// Whether and where an annotation may show, as far as that can be told without drawing it.
namespace belpic::evidence {

/// False only where no viewer would draw anything.
[[nodiscard]] bool may_draw(const Node& annotation, bool shows_a_value);

[[nodiscard]] bool is_hidden(const Node& annotation);
[[nodiscard]] bool has_action(const Node& annotation);

/// Empty if it takes no room. The whole page if readers have to invent a box for it.
[[nodiscard]] std::optional<Place> place_of(const Node& annotation, const PageNode& page,
                                            std::optional<std::size_t> index);

/// What appearances draw with, though their own resources lack it. Viewers then look in the form's.
class BorrowedResources {
 public:
  explicit BorrowedResources(const Layout& layout);

  [[nodiscard]] bool contains(std::string_view kind, std::string_view name) const;

 private:
  struct Drawing {
    Node resources;
    std::optional<std::string> text;
  };

  std::vector<Drawing> drawings_;
};

/// Whether a drawing or a style has that name in it, however it is spelled.
[[nodiscard]] bool mentions(std::string_view text, std::string_view name);

}  // namespace belpic::evidence
