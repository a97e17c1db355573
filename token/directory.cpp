#include "token/directory.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "token/parsing.hpp"

namespace belpic::token {
namespace {

constexpr pkcs15::FileId belpic_folder{0xDF00};

// The sizes in the specification. Where a card may list more than we know of, one byte is added to
// show the end.
constexpr Extent dir_extent{Extent::Kind::der_values, 37 + 1};
constexpr Extent odf_extent{Extent::Kind::der_values, 36, "\xA0\xA4\xA8"};
constexpr Extent aodf_extent{Extent::Kind::der_values, 53 + 1};
// NOLINTNEXTLINE(*raw-string*): it is a tag
constexpr Extent first_pin_extent{Extent::Kind::der_values, 53, "\x30"};
constexpr Extent prkdf_extent{Extent::Kind::der_values, 119 + 1};
constexpr Extent cdf_extent{Extent::Kind::der_values, 175 + 1};
constexpr Extent token_info_extent{Extent::Kind::one_der_value, 41};

/// Up to the end of a serial number of 16 or 17 bytes.
constexpr std::size_t certificate_start_size = 32;

/// The cache is opened before the CDF could say where they are.
std::array<pkcs15::Path, 2> personal_certificates() {
  const pkcs15::Path folder = pkcs15::Path() / belpic_folder;
  return {folder / authentication_certificate_file, folder / signature_certificate_file};
}

Bytes start_of(Bytes file) {
  file.resize(certificate_start_size);
  return file;
}

}  // namespace

void Directory::use_cache(std::function<Bytes()> serial) {
  const auto read_starts = [this] {
    Bytes starts;
    for (const pkcs15::Path& path : personal_certificates()) {
      append(starts, certificate_start(path));
    }
    return starts;
  };
  cache_.emplace(CardCache::Source{std::move(serial), read_starts,
                                   [this] { return personal_starts_at_hand(); }});
}

void Directory::note_right_pin() {
  if (cache_) {
    cache_->note_right_pin();
    cache_->save();
  }
}

std::optional<Bytes> Directory::personal_starts_at_hand() {
  const auto* const entries = certificate_entries_.find();
  if (entries == nullptr) {
    return std::nullopt;
  }
  Bytes starts;
  for (const pkcs15::Path& path : personal_certificates()) {
    if (const Bytes* const start = certificate_starts_.find(path)) {
      append(starts, *start);
    } else if (std::ranges::count(*entries, path, &pkcs15::CertificateEntry::path) == 0) {
      append(starts, start_of({}));  // One that is not listed is blank.
    } else {
      return std::nullopt;
    }
  }
  // A personal certificate anywhere else could change unseen.
  const bool covers_all = std::all_of(entries->begin(), entries->end() - 1, [](const auto& entry) {
    return entry.is_authority || std::ranges::count(personal_certificates(), entry.path) != 0;
  });
  return covers_all && !all_zero(starts) ? std::optional(starts) : std::nullopt;
}

template <class Parse>
auto Directory::fetch(const char* name, const pkcs15::Path& path, Extent extent, Parse parse,
                      const Files::Progress& progress) {
  std::optional<Bytes> file = cache_ ? cache_->find(path) : std::nullopt;
  // The register's certificate is the one file that changes without the holder's.
  if (file && path == pkcs15::Path() / belpic_folder / register_certificate_file &&
      certificate_start(path) != start_of(*file)) {
    file.reset();
  }
  if (!file) {
    file = files_.read(path, extent, progress);
  }
  auto parsed =
      file ? std::optional(parse_from_card(name, [&] { return parse(*file); })) : std::nullopt;
  if (extent.kind == Extent::Kind::one_der_value) {
    certificate_starts_.get(path, [&] { return start_of(file.value_or(Bytes())); });
  }
  if (cache_ && file) {
    if constexpr (std::is_same_v<decltype(parsed), std::optional<crypto::Certificate>>) {
      cache_->note(path, *parsed);
    } else {
      cache_->note(path, *file);
    }
  }
  if (cache_) {
    cache_->save();
  }
  return parsed;
}

template <class Parse>
auto Directory::load(const char* name, const pkcs15::Path& path, Extent extent, Parse parse) {
  auto parsed = fetch(name, path, extent, parse);
  if (!parsed) {
    throw Failure(ErrorCode::card_failure, sentence("the card has no file {}", {name}));
  }
  return std::move(*parsed);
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
  return certificates_.get(path, [&] {
    return fetch(phrase("a certificate"), path, {Extent::Kind::one_der_value},
                 crypto::parse_certificate, progress);
  });
}

const Bytes& Directory::certificate_start(const pkcs15::Path& path) {
  return certificate_starts_.get(path, [&] {
    return start_of(
        files_.read(path, {Extent::Kind::first_bytes, certificate_start_size}).value_or(Bytes()));
  });
}

bool Directory::holds_certificate(const pkcs15::Path& path) {
  const bool holds = certificate_start(path).front() != 0;
  if (cache_) {
    cache_->save();  // That may have been the last part of its key.
  }
  return holds;
}

const crypto::Certificate* Directory::certificate_at_hand(const pkcs15::Path& path) {
  const auto* const stored = certificates_.find(path);
  return stored != nullptr && *stored ? &**stored : nullptr;
}

}  // namespace belpic::token
