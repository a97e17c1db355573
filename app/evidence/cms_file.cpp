#include "evidence/cms_file.hpp"

#include <algorithm>

#include <unistd.h>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "crypto/encoding.hpp"
#include "evidence/signature_value.hpp"
#include "evidence/signers.hpp"
#include "pdf/frame.hpp"

namespace belpic::evidence {
namespace {

constexpr std::size_t max_cms_size = std::size_t{256} << 20U;

Bytes whole_of(const Descriptor& file) {
  if (size_of(file) > max_cms_size) {
    throw PastLimit(sentence("the file is larger than the limit of {} MiB",
                             {std::to_string(max_cms_size >> 20U)}));
  }
  Bytes bytes;
  bytes.reserve(static_cast<std::size_t>(size_of(file)));
  for_each_part(file, 0, size_of(file),
                [&bytes](std::uint64_t, std::string_view part) { append(bytes, view_of(part)); });
  return bytes;
}

/// PEM, or the bare Base64 that mail programs save.
struct Armour {
  explicit Armour(std::string_view file) {
    constexpr std::size_t none = std::string::npos;
    try {
      body = unwrap_text_file(file);
    } catch (const Error&) {
      return;
    }
    if (const std::size_t start = body.find("-----BEGIN"); start != none) {
      text_around = body.substr(0, start);
      body.erase(0, body.find_first_of("\r\n", start));
      const std::size_t end = std::min(body.size(), body.find("-----END"));
      text_around += body.substr(std::min(body.size(), body.find_first_of("\r\n", end)));
      body.resize(end);
    }
    body = without(replace_all(body, "\u00A0", ""), " \t\r\n\x1A");
  }

  [[nodiscard]] Bytes first_bytes() const {
    return crypto::from_base64(body.substr(0, 28)).value_or(Bytes());
  }

  std::string body;
  std::string text_around;
};

/// The encoded value, and the text around its armour.
std::pair<Bytes, std::string> unwrapped(const Descriptor& file) {
  Bytes bytes = whole_of(file);
  if (starts_as_signed_data(bytes)) {
    return {std::move(bytes), ""};
  }
  const Armour armour(text_of(std::exchange(bytes, {})));
  return {crypto::from_base64(armour.body).value_or(armour.first_bytes()), armour.text_around};
}

/// A CMS parser skips much and stops at the end of its value, and a PDF viewer looks everywhere.
std::set<Extra> extras_of(ByteView file, const SignedData& data, std::string_view text_around) {
  const auto is_blank = [](std::string_view text) {
    return without(trimmed(text), "\x1A").empty();
  };
  std::vector<ByteView> signed_parts = data.content.value_or(std::vector<ByteView>());
  signed_parts.push_back(file.last(0));
  bool has_pdf = pdf::has_pdf_syntax(text_around);
  for (const std::uint8_t* start = file.data(); const ByteView part : signed_parts) {
    has_pdf = has_pdf || pdf::has_pdf_syntax(text_of({start, part.data()}));
    start = part.data() + part.size();
  }
  if (has_pdf) {
    return {Extra::other_document};
  }
  if (!is_blank(text_of(file.subspan(data.whole.size())))) {
    return {Extra::stray_bytes};
  }
  return is_blank(text_around) ? std::set<Extra>() : std::set{Extra::text_around_armour};
}

std::shared_ptr<const Descriptor> file_of(const std::vector<ByteView>& parts) {
  const auto file = std::make_shared<Descriptor>(file_in_memory());
  for (const ByteView part : parts) {
    write_all(file->get(), text_of(part), phrase("a file in memory"));
  }
  return file;
}

bool have_same_bytes(const Descriptor& one, const Descriptor& other) {
  bool is_same = size_of(one) == size_of(other);
  for_each_part(one, 0, is_same ? size_of(one) : 0,
                [&](std::uint64_t offset, std::string_view part) {
                  is_same = is_same && read_at(other, offset, part.size()) == part;
                });
  return is_same;
}

/// CMS sorts its signers by their encoding.
Time time_for_sorting(const Signature& signature) {
  const auto stamped =
      signature.timestamps.empty() ? std::nullopt : signature.timestamps.front().time;
  return signature.stated_time.value_or(stamped.value_or(Time::max()));
}

void add_signers(const SignedData& data, const std::shared_ptr<const Descriptor>& content,
                 Evidence& into) {
  require_few_signatures(into.signatures.size() + data.signers.size());
  collect_validation_data(data, into.validation_data);
  const crypto::CertificatePool& pool = into.validation_data.certificates();
  const std::uint64_t size = size_of(*content);
  const Coverage coverage{size, size, size, content};
  CoverageHasher hasher{pdf::Contents(*content)};
  std::vector<std::pair<Signature, const SignerInfo*>> found;
  for (const SignerInfo& signer : data.signers) {
    found.emplace_back(signature_of(signer, data.content_type, hasher.content(coverage), pool),
                       &signer);
    found.back().first.coverage = coverage;
  }
  std::ranges::stable_sort(found, {}, [](const auto& one) { return time_for_sorting(one.first); });
  const std::size_t first = into.signatures.size();
  for (auto& [signature, signer] : found) {
    into.signatures.push_back(std::move(signature));
  }
  for (std::size_t index = 0; index < found.size(); ++index) {
    add_counter_signatures(*found[index].second, first + index, pool, into.signatures);
  }
}

}  // namespace

bool starts_as_cms(const Descriptor& file) {
  const std::string start = read_at(file, 0, 1U << 16U);
  return starts_as_signed_data(view_of(start)) ||
         starts_as_signed_data(Armour(start).first_bytes());
}

Bytes encoded_cms_in(const Descriptor& file) {
  return unwrapped(file).first;
}

std::optional<StatedDigest> digest_stated_in(const Descriptor& file) {
  const Bytes bytes = encoded_cms_in(file);
  const auto data = SignedData::parse(bytes);
  if (!data || data->content || data->signers.empty()) {
    return std::nullopt;
  }
  for (const SignerInfo& signer : data->signers) {
    if (const auto stated = signer.signed_attribute(oid::message_digest)) {
      return StatedDigest{hash_in(signer.digest_algorithm), to_bytes(stated->contents)};
    }
  }
  return StatedDigest();
}

Bytes digest_of(const Descriptor& file, int hash) {
  const crypto::ErrorMark mark;
  const std::uint64_t size = size_of(file);
  return CoverageHasher(pdf::Contents(file)).content({size, size, size}).digest(hash);
}

std::shared_ptr<const Descriptor> read_cms(const Source& source, Evidence& into) {
  const auto [bytes, text_around] = unwrapped(*source.file);
  const auto data = SignedData::parse(bytes);
  if (!data) {
    if (starts_as_signed_data(bytes) &&
        der::declared_size(bytes).value_or(SIZE_MAX) > bytes.size()) {
      into.obstacle = Evidence::Obstacle::cut_short;
      return nullptr;
    }
    throw Failure(
        ErrorCode::bad_input,
        starts_as_signed_data(bytes)
            ? sentence("the signature itself is damaged")
            : per_face(
                  {sentence("it is neither a PDF nor a .p7s or .p7m signature"),
                   sentence(
                       "it holds no signature; if a .p7s signature came with it, add that too")}));
  }
  if (data->signers.empty()) {
    return nullptr;
  }
  if (!data->content && source.content == nullptr) {
    into.obstacle = Evidence::Obstacle::needs_content;
    return nullptr;
  }
  into.is_detached = !data->content;
  auto own = data->content ? file_of(*data->content) : nullptr;
  const std::size_t first = into.signatures.size();
  add_signers(*data, own ? own : std::make_shared<Descriptor>(dup(source.content->get())), into);
  const bool is_other = own && source.is_about_content && !have_same_bytes(*own, *source.content);
  // Anybody can cut the content into other parts, whose lengths a viewer then reads as text.
  const bool shows_seams = source.is_named_as_pdf && own && data->content->size() > 1;
  const std::set<Extra> extras =
      shows_seams ? std::set{Extra::other_document} : extras_of(bytes, *data, text_around);
  for (Signature& signature : std::span(into.signatures).subspan(first)) {
    signature.aftermath.extras = extras;
    if (is_other && !signature.countersigns) {
      signature.signer.integrity = Integrity::signs_other_content;
    }
  }
  return own;
}

}  // namespace belpic::evidence
