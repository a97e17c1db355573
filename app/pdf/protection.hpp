#pragma once

#include "pdf/document.hpp"

// PDFs with a password. A user's is needed to open one; an owner's only guards its permissions.
namespace belpic::pdf {

/// Older PDFs have their password in another encoding than UTF-8, and copying one often adds a
/// space.
[[nodiscard]] std::vector<std::string> spellings_of(const std::string& password);

/// With the first of these that opens it, or else locked.
[[nodiscard]] std::unique_ptr<PdfDocument> open_with_any(const std::vector<std::string>& passwords,
                                                         const Contents& contents,
                                                         bool may_repair = false);

/// What a PDF's encryption allows, and what it asks of an update. One without allows all.
class Protection {
 public:
  explicit Protection(PdfDocument& document);

  [[nodiscard]] bool allows_new_field() const;
  [[nodiscard]] bool allows_filling() const;

  /// The text of an object as we write one, with its strings encrypted.
  [[nodiscard]] std::string text_for(ObjectId id, const std::string& text) const;
  [[nodiscard]] std::string data_for(ObjectId id, const std::string& data) const;

 private:
  using Method = QPDF::encryption_method_e;

  [[nodiscard]] std::string encrypted(Method method, ObjectId id, const std::string& data) const;

  QPDF& pdf_;
  int version_ = 0;
  int revision_ = 0;
  Method for_streams_ = QPDF::e_none;
  Method for_strings_ = QPDF::e_none;
};

}  // namespace belpic::pdf
