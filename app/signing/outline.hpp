#pragma once

#include "signing/signing.hpp"

namespace belpic::signing {

/// What someone needs to know of a PDF to choose how to sign it.
struct Outline {
  struct Field {
    std::string name;
    std::string label;
    std::optional<pdf::PagePart> place;
    std::vector<std::string> required_reasons;
  };

  std::vector<std::pair<double, double>> page_sizes;  ///< As shown, in points.
  std::vector<Field> open_fields;
  bool takes_stamp = false;
  bool needs_password = false;
  /// Why it takes no signature at all. Its pages may still be shown.
  std::optional<Message> refusal;
};

[[nodiscard]] Outline outline_of(const Descriptor& file, const std::string& password = {});

/// Throws `bad_input` if it cannot be drawn.
[[nodiscard]] std::string png_of_page(const Descriptor& file, int number);

}  // namespace belpic::signing
