#include "token/card_cache.hpp"

#include <algorithm>
#include <utility>

#include "base/bytes.hpp"
#include "base/log.hpp"
#include "belpic/error.hpp"
#include "crypto/der.hpp"
#include "crypto/digest.hpp"
#include "crypto/sealing.hpp"
#include "token/cache_folder.hpp"

namespace belpic::token {
namespace {

/// A file that starts otherwise is another release's, and is left unread.
constexpr std::string_view cache_header = "belpic cache 2\n";
static_assert(cache_header.starts_with(cache_folder::signature));

}  // namespace

std::optional<Bytes> CardCache::find(const pkcs15::Path& path) {
  const FileMap& files = stored();
  const auto found = files.find(path);
  return found == files.end() ? std::nullopt : std::optional(found->second);
}

void CardCache::note(const pkcs15::Path& path, const Bytes& contents) {
  const std::scoped_lock lock(mutex_);
  Bytes& known = known_[path];
  has_news_ = has_news_ || known != contents;
  known = contents;
}

void CardCache::note(const pkcs15::Path& path, const crypto::Certificate& certificate) {
  const std::scoped_lock lock(mutex_);
  if (const auto known = known_.find(path);
      known == known_.end() || known->second != certificate.der) {
    unproven_.insert_or_assign(path, certificate);
    has_new_certificate_ = true;
  }
}

// One wrong byte on the way from the card would otherwise be served for years.
void CardCache::prove_certificates() {
  std::vector<crypto::Certificate> issuers;
  for (const auto& [path, certificate] : unproven_) {
    issuers.push_back(certificate);
  }
  for (const auto& [path, contents] : known_) {
    try {
      issuers.push_back(crypto::parse_certificate(contents));
    } catch (const Error&) {
      continue;  // A directory file.
    }
  }
  for (auto entry = unproven_.begin(); entry != unproven_.end();) {
    const crypto::Certificate& certificate = entry->second;
    if (std::ranges::none_of(issuers, [&](const crypto::Certificate& issuer) {
          return issuer.subject.der == certificate.issuer.der && is_issued_by(certificate, issuer);
        })) {
      ++entry;
      continue;
    }
    known_[entry->first] = certificate.der;
    has_news_ = true;
    entry = unproven_.erase(entry);
  }
}

void CardCache::note_right_pin() {
  const std::scoped_lock lock(mutex_);
  is_holders_ = true;
}

void CardCache::save() {
  const std::scoped_lock lock(mutex_);
  if (is_holders_ && std::exchange(has_new_certificate_, false)) {
    prove_certificates();
  }
  const auto starts = is_holders_ && has_news_ ? source_.starts_at_hand() : std::nullopt;
  if (!starts) {
    return;
  }
  has_news_ = false;
  Bytes plain;
  for (const auto& [path, contents] : known_) {
    append(plain, der::octet_string(path.bytes()));
    append(plain, der::octet_string(contents));
  }
  Bytes file = to_bytes(view_of(cache_header));
  append(file, crypto::seal(secret(*starts), plain));
  cache_folder::write(file_name(), file);
}

const CardCache::FileMap& CardCache::stored() {
  return stored_.get([this] {
    FileMap files;
    const Bytes file = cache_folder::read(file_name()).value_or(Bytes());
    if (!text_of(file).starts_with(cache_header)) {
      return files;
    }
    const Bytes plain =
        crypto::unseal(secret(source_.read_starts()), ByteView(file).subspan(cache_header.size()))
            .value_or(Bytes());
    for (der::DerReader entries(plain); !entries.at_end();) {
      const pkcs15::Path path = pkcs15::Path().resolve(entries.read(der::Tag::octet_string));
      files[path] = to_bytes(entries.read(der::Tag::octet_string));
    }
    log({files.empty() ? "the cache is stale or damaged" : "using the cache"});
    const std::scoped_lock lock(mutex_);
    known_.insert(files.begin(), files.end());
    return files;
  });
}

// Three bytes tell a household's cards apart, and are too few to lead back to one serial number.
std::string CardCache::file_name() const {
  return to_hex(
      ByteView(crypto::digest(crypto::Hash::sha256, secret({}))).first(cache_folder::name_size));
}

Bytes CardCache::secret(ByteView starts) const {
  Bytes bytes = to_bytes(view_of(cache_header));
  append(bytes, source_.serial());
  append(bytes, starts);
  return bytes;
}

}  // namespace belpic::token
