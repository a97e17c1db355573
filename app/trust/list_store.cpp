#include "trust/list_store.hpp"

#include <algorithm>

#include <sys/mman.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/openssl.hpp"
#include "trust/stored_json.hpp"

namespace belpic::trust {
namespace {

constexpr const char* lists_file = "lists";
constexpr int lists_version = 1;
constexpr std::size_t key_size = 8;
constexpr std::size_t start_of_json = key_size + std::string_view(" BE ").size();

/// OpenSSL's hash is the same for all spellings of a name, and its own folders of roots rely on
/// that.
std::string key_for(const X509_NAME* name) {
  const unsigned long hash = X509_NAME_hash_ex(name, crypto::library(), nullptr, nullptr);
  return to_hex(Bytes{static_cast<std::uint8_t>(hash >> 24U),
                      static_cast<std::uint8_t>(hash >> 16U), static_cast<std::uint8_t>(hash >> 8U),
                      static_cast<std::uint8_t>(hash)});
}

/// A responder is looked for by its provider.
std::string key_for_provider(const Anchor& anchor) {
  return to_hex(crypto::digest(crypto::Hash::sha256, view_of(anchor.territory + anchor.provider)))
      .substr(0, key_size);
}

std::string_view line_at(std::string_view lines, std::size_t start) {
  return lines.substr(start, lines.find('\n', start) - start + 1);
}

std::vector<std::string_view> lines_in(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t start = 0; start < text.size(); start += lines.back().size()) {
    lines.push_back(line_at(text, start));
  }
  return lines;
}

}  // namespace

bool StoreSummary::is_due(Time now) const {
  const bool is_whole = std::ranges::count(lists, list_of_lists.fetched, &ListSummary::fetched) >=
                        std::ssize(territories);
  return list_of_lists.fetched + std::chrono::days(is_whole ? 7 : 1) < now;
}

const ListSummary* StoreSummary::list_of(std::string_view territory) const {
  const auto found = std::ranges::find(lists, territory, &ListSummary::territory);
  return found == lists.end() ? nullptr : &*found;
}

std::string line_for(const Anchor& anchor, const X509_NAME* name) {
  const Json record{{"provider", anchor.provider},
                    {"certificate", crypto::to_base64(anchor.certificate)},
                    {"history", anchor.history}};
  return (anchor.ever_vouched(Use::answers) ? key_for_provider(anchor) : key_for(name)) + ' ' +
         anchor.territory + ' ' + record.dump(-1, ' ', false, Json::error_handler_t::replace) +
         '\n';
}

std::unique_ptr<ListStore> ListStore::open(const Folder& folder) {
  const std::filesystem::path file = folder.path / lists_file;
  if (std::error_code absent; !exists(file, absent)) {
    return nullptr;
  }
  std::unique_ptr<ListStore> store(new ListStore(file));
  store->read(open_ordinary_file(file));
  return store;
}

void ListStore::write(const FolderWriter& writer, const StoreSummary& summary,
                      const std::vector<std::string>& lines) {
  std::vector<std::string_view> parts;
  std::size_t size = 0;
  for (const std::string& run : lines) {
    std::ranges::copy(lines_in(run), std::back_inserter(parts));
    size += run.size();
  }
  std::ranges::sort(parts);
  Json head = summary;
  head.update({{"version", lists_version}, {"size", size}});
  const std::string first = head.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
  parts.insert(parts.begin(), first);
  writer.replace(lists_file, parts);
}

ListStore::~ListStore() {
  munmap(const_cast<char*>(mapped_.data()),
         mapped_.size());  // NOLINT(*-const-cast): it writes nothing.
}

void ListStore::read(const Descriptor& file) try {
  const auto size = static_cast<std::size_t>(size_of(file));
  const void* const start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.get(), 0);
  if (start == MAP_FAILED) {
    throw_damaged();
  }
  mapped_ = {static_cast<const char*>(start), size};
  const std::string_view first = line_at(mapped_, 0);
  const Json head = parse_stored(first);
  if (head.at("version").get<int>() > lists_version) {
    throw NewerFormat(file_);
  }
  lines_ = mapped_.substr(first.size());
  if (head.at("size") != lines_.size() || !mapped_.ends_with('\n')) {
    throw_damaged();
  }
  head.get_to(summary_);
} catch (const Json::exception&) {
  throw_damaged();
}

std::string ListStore::lines_of(std::string_view territory) const {
  std::string all;
  for (const std::string_view line : lines_in(lines_)) {
    all +=
        line.size() > start_of_json && line.substr(key_size + 1).starts_with(territory) ? line : "";
  }
  return all;
}

std::vector<Anchor> ListStore::named(const X509_NAME* name) const {
  return with_key(key_for(name));
}

std::vector<Anchor> ListStore::responders_of(const Anchor& issuer) const {
  return with_key(key_for_provider(issuer));
}

std::vector<Anchor> ListStore::with_key(const std::string& key) const try {
  std::size_t first = 0;
  for (std::size_t end = lines_.size(); first < end;) {
    const std::size_t middle = (first + end) / 2;
    const std::size_t start = lines_.substr(0, middle).rfind('\n') + 1;
    const std::string_view line = line_at(lines_, start);
    line < key ? first = start + line.size() : end = start;
  }
  std::vector<Anchor> found;
  for (std::string_view line; (line = line_at(lines_, first)).starts_with(key);
       first += line.size()) {
    const Json record = parse_stored(line.substr(std::min(start_of_json, line.size())));
    found.push_back({.certificate = certificate_in(record),
                     .history = record.at("history"),
                     .territory = std::string(line.substr(key_size + 1, 2)),
                     .provider = record.at("provider")});
  }
  return found;
} catch (const Json::exception&) {
  throw_damaged();
}

void ListStore::throw_damaged() const {
  throw Failure(
      ErrorCode::bad_input,
      per_face({sentence("{} is damaged, so the EU's lists are not used; run belpic trust update",
                         {file_}),
                sentence("the EU's lists on this computer are damaged, so they are not used; get "
                         "them again")}));
}

}  // namespace belpic::trust
