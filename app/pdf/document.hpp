#pragma once

#include <functional>
#include <optional>

#include "base/file.hpp"
#include "pdf/qpdf.hpp"

namespace belpic::pdf {

using PdfObject = QPDFObjectHandle;

/// A null for anything that is not a dictionary with that key, where qpdf would warn.
[[nodiscard]] PdfObject entry_of(PdfObject dictionary, const std::string& key);
[[nodiscard]] std::vector<PdfObject> items_of(PdfObject array);

struct FormField {
  std::string name;  ///< With its parents', and dots between them.
  PdfObject object;
  bool is_signature = false;
};

struct Page {
  PdfObject object;
  int number = 0;
  PdfObject::Rectangle box;
  int degrees = 0;  ///< Clockwise: 0, 90, 180 or 270.
};

/// A PDF that can be added to. It reads only what it is asked for, and repairs nothing: a repaired
/// view is not the one that other programs would verify. Throws `bad_input`.
class PdfDocument {
 public:
  explicit PdfDocument(const Descriptor& file);

  [[nodiscard]] PdfObject trailer() { return pdf_.getTrailer(); }
  [[nodiscard]] PdfObject catalogue() { return pdf_.getRoot(); }
  [[nodiscard]] std::vector<FormField> fields();
  [[nodiscard]] std::optional<Page> find_page(const std::function<bool(const Page&)>& is_wanted);

  /// Throws if what has been read so far was damaged.
  void require_no_damage();

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] std::uint64_t last_section() const { return last_section_; }
  [[nodiscard]] bool has_classic_table() const { return has_classic_table_; }
  [[nodiscard]] int first_free_number() const { return first_free_number_; }

 private:
  void check_offsets(const Descriptor& file);

  QPDF pdf_;
  std::uint64_t size_ = 0;
  std::uint64_t last_section_ = 0;
  bool has_classic_table_ = true;
  int first_free_number_ = 1;
};

[[noreturn]] void throw_damaged(const std::string& detail);

}  // namespace belpic::pdf
