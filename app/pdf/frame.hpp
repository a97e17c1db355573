#pragma once

#include <map>
#include <optional>

#include "pdf/contents.hpp"

// What can be told from a PDF's bare text, without its table of objects.
namespace belpic::pdf {

/// Where the header stands, if in the first kilobyte, which is where readers look.
[[nodiscard]] std::optional<std::size_t> header_in(const Contents& contents);

/// Whether it holds a PDF's header or the definition of an object. Some readers need no more.
[[nodiscard]] bool has_pdf_syntax(std::string_view text);

/// The first of the two numbers that end the text, as they stand before `obj` or `R`.
[[nodiscard]] std::optional<int> object_number_ending(std::string_view text);

/// White space and comments, which no reader can take for content.
[[nodiscard]] bool is_padding(const Contents& contents);

struct FileEnd {
  enum class Rest { padding, stray_bytes, cut_short };

  /// Of the part that readers take for the PDF.
  std::uint64_t size = 0;
  Rest rest = Rest::padding;
};

[[nodiscard]] FileEnd end_of(const Contents& contents);

/// Without what stands before its header and after its end, such as padding.
[[nodiscard]] Contents framed(const Contents& contents);

/// What a reader finds that ignores the table and searches the text instead.
struct Landmarks {
  std::map<int, std::uint64_t> definitions;  ///< The last of each object.
  /// The object number that the last trailer gives the catalogue, or 0 if that is not plain.
  std::optional<int> root;
  std::uint64_t root_offset = 0;
  std::size_t revisions = 0;
};

[[nodiscard]] Landmarks landmarks_in(const Contents& contents, std::uint64_t start);

}  // namespace belpic::pdf
