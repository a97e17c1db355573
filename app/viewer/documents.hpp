#pragma once

#include "base/file.hpp"

namespace belpic::viewer {

inline constexpr std::uint64_t max_document_size = std::uint64_t{1} << 30U;

/// Names one thing for as long as the viewer runs, so that a late event or answer finds only that.
enum class Ticket : int {};

[[nodiscard]] Ticket new_ticket();

/// Our own copy, so that what is shown is what is signed or judged. It has no name on any disk.
struct Document {
  enum class Kind { other, signed_pdf, signature, card_file };

  std::filesystem::path name;              ///< With its folders, if it came in one.
  std::shared_ptr<const Descriptor> file;  ///< Null if it did not arrive.
  Message problem;                         ///< Why not.
  Kind kind = Kind::other;
  /// Where it lies, if a file manager gave it.
  std::optional<std::filesystem::path> origin;
  Ticket id = new_ticket();

  [[nodiscard]] static Document of(std::filesystem::path name, Descriptor file);
  /// One that cannot be read has its `problem`.
  [[nodiscard]] static Document copy_of(const std::filesystem::path& file,
                                        std::filesystem::path name);

  /// Throws its problem.
  [[nodiscard]] const Descriptor& contents() const;
};

[[nodiscard]] Message too_large_a_document();

/// Under that name, or with a number if that is taken. Returns where it went.
std::filesystem::path save_as_new(const Descriptor& contents, const std::filesystem::path& wanted);

}  // namespace belpic::viewer
