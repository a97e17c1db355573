#pragma once

#include "base/cache.hpp"
#include "crypto/certificate.hpp"
#include "pkcs15/application.hpp"
#include "pkcs15/objects.hpp"
#include "token/card_cache.hpp"
#include "token/files.hpp"

namespace belpic::token {

/// A private key for which the card lists a certificate. That file may still be blank.
struct Key : pkcs15::KeyEntry {
  pkcs15::CertificateEntry certificate;
  bool is_basic = false;  ///< The chip's own, which has no certificate and needs no PIN.

  /// Whether it is the Authentication key.
  [[nodiscard]] bool logs_in() const { return !needs_consent && !is_basic; }
};

/// The card's PKCS#15 application. Each file is read when it is first needed, and once.
class Directory {
 public:
  Directory(Files& files, bool has_known_atr) : files_(files), has_known_atr_(has_known_atr) {}

  /// Before any other call. `serial` gives the chip's serial number.
  void use_cache(std::function<Bytes()> serial);

  /// From now on, what is read may go into the cache.
  void note_right_pin();

  [[nodiscard]] const pkcs15::Path& application();
  [[nodiscard]] const pkcs15::TokenInfo& token_info();

  /// The PIN that guards the keys.
  [[nodiscard]] const pkcs15::PinEntry& pin();

  /// Every key that the card lists, with a certificate or not; those without consent first.
  [[nodiscard]] const std::vector<pkcs15::KeyEntry>& listed_keys();
  [[nodiscard]] std::vector<Key> keys();

  /// Those of the CDF, and then the register's, which is in no directory.
  [[nodiscard]] const std::vector<pkcs15::CertificateEntry>& certificate_entries();

  /// Empty if the card has only zeros there.
  [[nodiscard]] const std::optional<crypto::Certificate>& certificate(
      const pkcs15::Path& path, const Files::Progress& progress = {});

  /// False for a blank file. It reads a few bytes at most.
  [[nodiscard]] bool holds_certificate(const pkcs15::Path& path);

  /// Null unless `certificate` has read it already.
  [[nodiscard]] const crypto::Certificate* certificate_at_hand(const pkcs15::Path& path);

 private:
  const pkcs15::Directories& directories();
  const Bytes& certificate_start(const pkcs15::Path& path);

  [[nodiscard]] std::optional<Bytes> personal_starts_at_hand();

  /// From the cache or the card, and parsed. Empty if there is no such file.
  template <class Parse>
  auto fetch(const char* name, const pkcs15::Path& path, Extent extent, Parse parse,
             const Files::Progress& progress = {});

  template <class Parse>
  auto load(const char* name, const pkcs15::Path& path, Extent extent, Parse parse);

  Files& files_;
  bool has_known_atr_;
  Lazy<pkcs15::Path> application_;
  Lazy<pkcs15::TokenInfo> token_info_;
  Lazy<pkcs15::Directories> directories_;
  Lazy<pkcs15::PinEntry> pin_;
  Lazy<std::vector<pkcs15::KeyEntry>> listed_keys_;
  Lazy<std::vector<pkcs15::CertificateEntry>> certificate_entries_;
  Cache<pkcs15::Path, std::optional<crypto::Certificate>> certificates_;
  Cache<pkcs15::Path, Bytes> certificate_starts_;
  std::optional<CardCache> cache_;
};

inline constexpr pkcs15::FileId authentication_certificate_file{0x5038};
inline constexpr pkcs15::FileId signature_certificate_file{0x5039};
inline constexpr pkcs15::FileId register_certificate_file{0x503C};

}  // namespace belpic::token
