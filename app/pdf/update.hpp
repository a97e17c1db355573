#pragma once

#include <map>

#include "pdf/numbering.hpp"
#include "pdf/protection.hpp"

namespace belpic::pdf {

/// A dictionary as it will be written: each key, with its slash, and the text of its value.
using PdfEntries = std::map<std::string, std::string>;

/// With every digit and null entry that it had: a validator compares them.
[[nodiscard]] std::string value_text(PdfObject value);
[[nodiscard]] PdfEntries entries_of(const PdfObject& dictionary);
[[nodiscard]] std::string dictionary_text(const PdfEntries& entries);
[[nodiscard]] std::string reference_to(ObjectId id);
[[nodiscard]] std::string pdf_string(const std::string& utf8);
/// An array with more items. The owner gets one of its own, since pages may share one.
[[nodiscard]] std::string with_items(const PdfObject& array,
                                     const std::vector<std::string>& references);

/// New and changed objects, to go behind a PDF's own bytes. qpdf can only write a whole file anew.
class PdfUpdate {
 public:
  explicit PdfUpdate(PdfDocument& document) : document_(document) {}

  /// For an object that others must refer to before it can be written.
  [[nodiscard]] ObjectId reserve();

  // Each returns a reference to the new object.
  std::string put(ObjectId id, const std::string& text);
  std::string add(const std::string& text) { return put(reserve(), text); }
  std::string add_stream(PdfEntries entries, const std::string& data);

  /// The object must be indirect.
  void replace(const PdfObject& object, const std::string& text);

  /// The objects in the order of their numbers, and a cross-reference section of the file's own
  /// kind.
  [[nodiscard]] std::string bytes();

 private:
  using Offsets = std::map<QPDFObjGen, std::uint64_t>;

  [[nodiscard]] PdfEntries trailer() const;
  [[nodiscard]] std::string classic_table(const Offsets& offsets) const;
  [[nodiscard]] std::string table_stream(Offsets offsets, std::uint64_t own_offset);

  PdfDocument& document_;
  Protection protection_{document_};
  Numbering numbers_{document_};
  std::map<QPDFObjGen, std::string> objects_;  ///< Encrypted, if the document is.
};

}  // namespace belpic::pdf
