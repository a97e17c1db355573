#include "token/directory.hpp"

#include <algorithm>

#include "token/parsing.hpp"

namespace belpic::token {
namespace {

constexpr pkcs15::FileId belpic_folder{0xDF00};

// The sizes in the specification, plus the first byte of padding, which shows the end.
constexpr Extent dir_extent{Extent::Kind::der_values, 37 + 1};
constexpr Extent odf_extent{Extent::Kind::der_values, 36 + 1};
constexpr Extent aodf_extent{Extent::Kind::der_values, 53 + 1};
constexpr Extent prkdf_extent{Extent::Kind::der_values, 119 + 1};
constexpr Extent cdf_extent{Extent::Kind::der_values, 175 + 1};
constexpr Extent token_info_extent{Extent::Kind::one_der_value, 41};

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
    const auto pins = load("AODF", directories().pins, aodf_extent, pkcs15::parse_aodf);
    for (const pkcs15::KeyEntry& key : listed_keys()) {
      if (const auto pin = std::ranges::find(pins, key.pin_id, &pkcs15::PinEntry::id);
          pin != pins.end()) {
        return *pin;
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

const crypto::Certificate* Directory::certificate_at_hand(const pkcs15::Path& path) {
  const auto* const stored = certificates_.find(path);
  return stored != nullptr && *stored ? &**stored : nullptr;
}

}  // namespace belpic::token
