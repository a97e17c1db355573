#pragma once

#include "pdf/contents.hpp"
#include "pdf/objects.hpp"

namespace belpic::pdf {

/// One revision of a PDF. It reads only what it is asked for. Throws `bad_input`.
class PdfDocument {
 public:
  /// A repaired view is not the one that other programs would show or verify.
  enum class Repair { no, yes };
  /// A key that stands twice mostly means the same to every reader, but a forger could choose one
  /// that does not.
  enum class Slips { tolerated, refused };
  using Table = std::map<ObjectId, QPDFXRefEntry>;

  explicit PdfDocument(const Contents& contents, Repair repair = Repair::no);

  [[nodiscard]] PdfObject trailer() { return pdf_.getTrailer(); }
  [[nodiscard]] PdfObject catalogue() { return entry_of(trailer(), "/Root"); }
  [[nodiscard]] PdfObject form() { return entry_of(catalogue(), "/AcroForm"); }
  [[nodiscard]] PdfObject object(ObjectId id) { return pdf_.getObjectByObjGen(id); }
  [[nodiscard]] const Table& table() const { return table_; }

  /// Nothing can be read of one that needs a password.
  [[nodiscard]] bool needs_password() const { return needs_password_; }
  [[nodiscard]] bool is_encrypted() { return needs_password_ || pdf_.isEncrypted(); }

  /// Throws if what has been read since the last call was damaged.
  void require_no_damage(Slips slips = Slips::tolerated);

  /// Throws unless each object from this offset on is where the table says.
  void check_offsets(std::uint64_t from = 0) const;

  [[nodiscard]] const Contents& contents() const { return contents_; }
  [[nodiscard]] std::uint64_t last_section() const { return last_section_; }

 private:
  void find_last_section();

  Contents contents_;
  QPDF pdf_;
  Table table_;
  std::uint64_t last_section_ = 0;
  bool needs_password_ = false;
};

}  // namespace belpic::pdf
