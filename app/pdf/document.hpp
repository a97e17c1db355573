#pragma once

#include "pdf/examination.hpp"

namespace belpic::pdf {

struct Opening {
  std::string password;
  /// A repaired view is not the one that other programs would show or verify.
  bool may_repair = false;
};

/// One revision of a PDF. It reads only what it is asked for. Throws `bad_input`.
class PdfDocument {
 public:
  using Table = ObjectTable;

  explicit PdfDocument(const Contents& contents, const Opening& opening = {});

  /// The same, but it takes over the table of the revision before instead of reading all the
  /// earlier ones again, which for hundreds of signatures would be most of the work.
  [[nodiscard]] static std::unique_ptr<PdfDocument> after(const PdfDocument& earlier,
                                                          const Contents& contents);

  [[nodiscard]] PdfObject trailer() { return pdf_.getTrailer(); }
  [[nodiscard]] PdfObject catalogue() { return entry_of(trailer(), "/Root"); }
  [[nodiscard]] PdfObject form() { return entry_of(catalogue(), "/AcroForm"); }
  [[nodiscard]] PdfObject object(ObjectId id) { return pdf_.getObjectByObjGen(id); }
  [[nodiscard]] QPDF& parser() { return pdf_; }
  [[nodiscard]] const Table& table() const { return table_; }

  /// Nothing can be read of one that needs a password, or a key that we cannot have.
  [[nodiscard]] bool is_locked() const { return lock_ != qpdf_e_success; }
  [[nodiscard]] bool needs_password() const { return lock_ == qpdf_e_password; }
  [[nodiscard]] bool is_encrypted() { return is_locked() || pdf_.isEncrypted(); }
  [[nodiscard]] const std::string& password() const { return password_; }
  void write_unlocked_copy(const Descriptor& file);

  // Both are about what has been read since the last call of either.
  [[nodiscard]] Soundness soundness();
  void require_no_damage();
  [[nodiscard]] const Message& last_damage() const { return damage_; }

  /// Throws unless each object is where the table says. Those that `checked` has there are.
  void check_offsets(const PdfDocument* checked = nullptr) const;

  /// The objects that the two define in different places, or that only one has.
  [[nodiscard]] std::vector<ObjectId> objects_moved_in(const PdfDocument& other) const;

  [[nodiscard]] const Contents& contents() const { return contents_; }
  [[nodiscard]] std::uint64_t last_section() const { return last_section_; }

 private:
  PdfDocument(const Contents& contents, const Opening& opening, const PdfDocument* earlier);
  void find_last_section();
  void weigh(const std::vector<QPDFExc>& warnings, const std::function<Soundness()>& of_the_rest);

  Contents contents_;
  std::string password_;
  QPDF pdf_;
  Table table_;
  std::uint64_t last_section_ = 0;
  qpdf_error_code_e lock_ = qpdf_e_success;
  std::unique_ptr<Examination> examination_;  ///< Null until there is a warning.
  Soundness worst_ = Soundness::sound;
  Message damage_;
};

}  // namespace belpic::pdf
