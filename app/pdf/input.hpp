#pragma once

#include "pdf/contents.hpp"
#include "pdf/qpdf.hpp"

// For this layer's own sources.
namespace belpic::pdf {

/// Hands `Contents` to qpdf, which asks for a few bytes at a time.
class BufferedInput : public InputSource {
 public:
  explicit BufferedInput(const Contents& contents) : contents_(contents) {}

  /// Puts more text behind the contents. Until `end_detour`, whoever seeks that offset gets there.
  void add_detour(std::uint64_t from, std::string text);
  void end_detour() { detour_from_ = -1; }

  qpdf_offset_t findAndSkipNextEOL() override;
  const std::string& getName() const override { return name_; }
  qpdf_offset_t tell() override { return static_cast<qpdf_offset_t>(position_); }
  void rewind() override { position_ = 0; }
  void unreadCh(char /*character*/) override { position_ -= position_ > 0 ? 1 : 0; }
  void seek(qpdf_offset_t offset, int whence) override;
  std::size_t read(char* to, std::size_t count) override;

 private:
  std::string_view ahead();

  Contents contents_;
  std::string name_ = "PDF";
  std::string buffer_;
  std::uint64_t start_ = 0;
  std::uint64_t position_ = 0;
  std::string detour_;
  qpdf_offset_t detour_from_ = -1;
};

}  // namespace belpic::pdf
