#include "token/directory.hpp"

#include <algorithm>

#include "token/parsing.hpp"

namespace belpic::token {
namespace {

constexpr pkcs15::FileId belpic_folder{0xDF00};

// The sizes in the specification. Where a card may list more than we know of, one byte is added to
// show the end.
constexpr Extent dir_extent{Extent::Kind::der_values, 37 + 1};
constexpr Extent odf_extent{Extent::Kind::der_values, 36, "\xA0\xA4\xA8"};
constexpr Extent aodf_extent{Extent::Kind::der_values, 53 + 1};
constexpr Extent first_pin_extent{Extent::Kind::der_values, 53, "\x30"};
constexpr Extent prkdf_extent{Extent::Kind::der_values, 119 + 1};
constexpr Extent cdf_extent{Extent::Kind::der_values, 175 + 1};
constexpr Extent token_info_extent{Extent::Kind::one_der_value, 41};

/// Up to the end of a serial number of 16 or 17 bytes.
constexpr std::size_t certificate_start_size = 32;

}  // namespace

template <class Parse>
auto Directory::load(const char* name, const pkcs15::Path& path, Extent extent, Parse parse) {
  const auto file = files_.read(path, extent);
  if (!file) {
    throw Error(ErrorCode::card_failure, std::string("the card has no ") + name);
  }
  return parse_from_card(name, [&] { return parse(*file); });
}

const pkcs15::Path& Directory::application() {
  return application_.get([this] {
    const pkcs15::Path master;
    return has_known_atr_
               ? master / belpic_folder
               : load("EF(DIR)", master / pkcs15::dir_file, dir_extent, pkcs15::parse_dir);
  });
}

const pkcs15::TokenInfo& Directory::token_info() {
  return token_info_.get([this] {
    return load("TokenInfo", application() / pkcs15::token_info_file, token_info_extent,
                pkcs15::parse_token_info);
  });
}

const pkcs15::Directories& Directory::directories() {
  return directories_.get([this] {
    return load("ODF", application() / pkcs15::odf_file, odf_extent,
                [this](ByteView file) { return pkcs15::parse_odf(file, application()); });
  });
}

const pkcs15::PinEntry& Directory::pin() {
  return pin_.get([this] {
    std::vector<pkcs15::PinEntry> pins;
    for (const Extent& extent : {first_pin_extent, aodf_extent}) {
      pins = load("AODF", directories().pins, extent, pkcs15::parse_aodf);
      for (const pkcs15::KeyEntry& key : listed_keys()) {
        if (const auto pin = std::ranges::find(pins, key.pin_id, &pkcs15::PinEntry::id);
            pin != pins.end()) {
          return *pin;
        }
      }
    }
    return pins.front();
  });
}

const std::vector<pkcs15::KeyEntry>& Directory::listed_keys() {
  return listed_keys_.get([this] {
    std::vector<pkcs15::KeyEntry> keys;
    if (const auto& path = directories().private_keys) {
      keys = load("PrKDF", *path, prkdf_extent,
                  [this](ByteView file) { return pkcs15::parse_prkdf(file, application()); });
    }
    // ssh offers keys in this order, and a login must never be signed with the qualified one.
    std::ranges::stable_sort(keys, {}, &pkcs15::KeyEntry::needs_consent);
    return keys;
  });
}

std::vector<Key> Directory::keys() {
  const auto& certificates = certificate_entries();
  std::vector<Key> keys;
  for (const pkcs15::KeyEntry& key : listed_keys()) {
    const auto certificate = std::ranges::find(certificates, key.id, &pkcs15::CertificateEntry::id);
    if (certificate != certificates.end()) {
      keys.push_back({key, *certificate});
    }
  }
  return keys;
}

const std::vector<pkcs15::CertificateEntry>& Directory::certificate_entries() {
  return certificate_entries_.get([this] {
    std::vector<pkcs15::CertificateEntry> entries;
    if (const auto& path = directories().certificates) {
      entries = load("CDF", *path, cdf_extent,
                     [this](ByteView file) { return pkcs15::parse_cdf(file, application()); });
    }
    entries.push_back({"RRN", {0x08}, application() / register_certificate_file});
    return entries;
  });
}

const std::optional<crypto::Certificate>& Directory::certificate(const pkcs15::Path& path,
                                                                 const Files::Progress& progress) {
  return certificates_.get(path, [&]() -> std::optional<crypto::Certificate> {
    const auto file = files_.read(path, {Extent::Kind::one_der_value}, progress);
    if (!file) {
      return std::nullopt;
    }
    return parse_from_card("certificate", [&] { return crypto::parse_certificate(*file); });
  });
}

const Bytes& Directory::certificate_start(const pkcs15::Path& path) {
  return certificate_starts_.get(path, [&] {
    const auto* const whole = certificates_.find(path);
    Bytes start = whole != nullptr
                      ? (*whole ? (*whole)->der : Bytes())
                      : files_.read(path, {Extent::Kind::first_bytes, certificate_start_size})
                            .value_or(Bytes());
    start.resize(certificate_start_size);
    return start;
  });
}

bool Directory::holds_certificate(const pkcs15::Path& path) {
  return certificate_start(path).front() != 0;
}

const crypto::Certificate* Directory::certificate_at_hand(const pkcs15::Path& path) {
  const auto* const stored = certificates_.find(path);
  return stored != nullptr && *stored ? &**stored : nullptr;
}

}  // namespace belpic::token
