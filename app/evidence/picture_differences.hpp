#pragma once

#include "evidence/difference.hpp"
#include "pdf/rendering.hpp"

namespace belpic::evidence {

/// What is known of a page before it is drawn.
struct Zones {
  using Areas = std::vector<pdf::Area>;

  Areas changed;      ///< Of the annotations that differ.
  Areas own_boxes;    ///< Of the fields that the signer saw, and that have a new value.
  Areas drew_before;  ///< Of what has changed, and so may have been hiding something.
  Areas unsteady;     ///< Of what has changed and may show otherwise than it is drawn for us.
  Areas bystanders;   ///< Of the annotations that have not changed.
  /// Of those that are fields with a value and no appearance. Not every viewer draws them.
  Areas undrawn_text;
};

/// `bare` is the page without annotations. It is needed only if something drew before.
[[nodiscard]] std::vector<Spot> spots_between(const pdf::Picture& before, const pdf::Picture& after,
                                              const pdf::Picture* bare, const Zones& zones);

}  // namespace belpic::evidence
