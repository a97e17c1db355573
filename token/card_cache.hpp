#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <optional>

#include "base/cache.hpp"
#include "crypto/certificate.hpp"
#include "pkcs15/path.hpp"

namespace belpic::token {

/// One card's directory files and certificates on disk, sealed with bytes that only the card gives.
class CardCache {
 public:
  struct Source {
    std::function<Bytes()> serial;
    /// The starts of both personal certificates, read from the card.
    std::function<Bytes()> read_starts;
    /// The same without a command. Empty if this process has not seen them, or there are none.
    std::function<std::optional<Bytes>()> starts_at_hand;
  };

  explicit CardCache(Source source) : source_(std::move(source)) {}

  /// The first call opens the cache. It reads the card only if there is a file that may be its.
  [[nodiscard]] std::optional<Bytes> find(const pkcs15::Path& path);

  /// Takes a file that came from the card and was sound.
  void note(const pkcs15::Path& path, const Bytes& contents);

  /// It is kept only once its issuer has been seen too, and the signature holds.
  void note(const pkcs15::Path& path, const crypto::Certificate& certificate);

  /// Nothing is written before this: the right PIN shows whose card it is.
  void note_right_pin();

  /// Writes what is new, if it may and can.
  void save();

 private:
  using FileMap = std::map<pkcs15::Path, Bytes>;

  [[nodiscard]] const FileMap& stored();
  void prove_certificates();
  [[nodiscard]] std::string file_name() const;
  [[nodiscard]] Bytes secret(ByteView starts) const;

  Source source_;
  Lazy<FileMap> stored_;
  std::mutex mutex_;
  FileMap known_;  ///< Stored, or noted since.
  std::map<pkcs15::Path, crypto::Certificate> unproven_;
  bool has_new_certificate_ = false;
  bool has_news_ = false;
  bool is_holders_ = false;
};

}  // namespace belpic::token
