#include "verifying/pdf_signatures.hpp"

#include <algorithm>
#include <set>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "pdf/fields.hpp"
#include "pdf/limits.hpp"
#include "pdf/revision.hpp"
#include "verifying/comparer.hpp"
#include "verifying/revisions.hpp"

namespace belpic::verifying {
namespace {

using namespace pdf;

constexpr Limits limits_for_strangers{512, std::chrono::seconds(20)};
constexpr std::size_t max_objects = 1'000'000;
constexpr std::uint64_t max_gap_size = std::uint64_t{32} << 20U;
constexpr std::size_t max_validation_items = 1000;
constexpr std::size_t max_validation_size = std::size_t{128} << 20U;

/// `D:19860131140500+01'00'`, of which all but the year may be left out.
std::optional<Time> time_in(std::string_view text) {
  using namespace std::chrono;
  text.remove_prefix(text.starts_with("D:") ? 2 : 0);
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  const std::string zone = without(text.substr(digits.size()), "'");
  const auto part = [](std::string_view of, std::size_t start, std::size_t size, int usual) {
    return start < of.size() ? parse_decimal(of.substr(start, size)).value_or(usual) : usual;
  };
  const year_month_day date(year(part(digits, 0, 4, 0)),
                            month(static_cast<unsigned>(part(digits, 4, 2, 1))),
                            day(static_cast<unsigned>(part(digits, 6, 2, 1))));
  const minutes offset = hours(part(zone, 1, 2, 0)) + minutes(part(zone, 3, 2, 0));
  return digits.size() >= 4 && date.ok()
             ? std::optional<Time>(
                   sys_days(date) + hours(part(digits, 8, 2, 0)) + minutes(part(digits, 10, 2, 0)) +
                   seconds(part(digits, 12, 2, 0)) + (zone.starts_with('-') ? offset : -offset))
             : std::nullopt;
}

/// Up to 32 bytes before an offset, without the white space at their end.
std::string text_before(const Contents& contents, std::uint64_t offset) {
  const std::uint64_t size = std::min<std::uint64_t>(offset, 32);
  return std::string(trimmed(contents.read(offset - size, static_cast<std::size_t>(size))));
}

bool gap_is(const Contents& contents, const Coverage& coverage, ByteView cms) {
  const std::string gap = ascii_upper(
      without(contents.read(coverage.gap_start,
                            static_cast<std::size_t>(coverage.gap_end - coverage.gap_start)),
              " \t\r\n"));
  const std::string hex = to_hex(cms);
  return text_before(contents, coverage.gap_start).ends_with("/Contents") && !hex.empty() &&
         (gap == '<' + hex + '>' ||
          (hex.back() == '0' && gap == '<' + hex.substr(0, hex.size() - 1) + '>'));
}

std::optional<Coverage> coverage_of(const PdfObject& signature, const Contents& contents,
                                    ByteView cms) {
  std::vector<std::uint64_t> numbers;
  for (const PdfObject& item : items_of(entry_of(signature, "/ByteRange"))) {
    numbers.push_back(static_cast<std::uint64_t>(integer_of(item, -1)));
  }
  if (numbers.size() != 4 || numbers[0] != 0 || std::ranges::max(numbers) > contents.size()) {
    return std::nullopt;
  }
  const Coverage coverage{numbers[1], numbers[2], numbers[2] + numbers[3]};
  return coverage.gap_start < coverage.gap_end &&
                 coverage.gap_end - coverage.gap_start <= max_gap_size &&
                 coverage.end <= contents.size() &&
                 text_before(contents, coverage.end).ends_with("%%EOF") &&
                 gap_is(contents, coverage, cms)
             ? std::optional(coverage)
             : std::nullopt;
}

std::vector<PdfSignature> signatures_in(PdfDocument& document) {
  std::vector<std::pair<PdfSignature, FormField>> found;
  for (const FormField& field : form_tree(document)) {
    if (!field.is_signature() || entry_of(field.object, "/V").isNull()) {
      continue;
    }
    PdfObject cms = entry_of(field.value, "/Contents");
    PdfSignature signature{.field = field.name,
                           .format = name_of(entry_of(field.value, "/SubFilter")),
                           .cms = to_bytes(view_of(cms.isString() ? cms.getStringValue() : "")),
                           .claimed_time = time_in(string_of(entry_of(field.value, "/M"))),
                           .stated_reason = string_of(entry_of(field.value, "/Reason"))};
    signature.coverage = coverage_of(field.value, document.contents(), signature.cms);
    // A widget may repeat its parent's value.
    if (field.has_own_name || found.empty() || found.back().first.cms != signature.cms) {
      found.emplace_back(std::move(signature), field);
    }
    if (found.size() > max_signatures) {
      throw PastLimit(sentence("it has more than the limit of {} signatures",
                               {std::to_string(max_signatures)}));
    }
  }
  std::ranges::stable_sort(found, {}, [](const auto& one) {
    return one.first.coverage ? one.first.coverage->end : std::numeric_limits<std::uint64_t>::max();
  });
  std::vector<PdfSignature> signatures;
  Permissions so_far;
  document.require_no_damage();
  Revision values(document);
  for (auto& [signature, field] : found) {
    const Value dictionary = Value::of(field.value);
    const Value holder = Value::of(field.object);
    so_far.add(restrictions_of({values, dictionary}, {values, holder}));
    signature.permissions = so_far;
    signatures.push_back(std::move(signature));
  }
  return signatures;
}

void read_validation_data(PdfDocument& document, SignedPdf& found) {
  std::size_t room = max_validation_size;
  for (const std::string key : {"/Certs", "/OCSPs", "/CRLs"}) {
    const auto streams = items_of(entry_of(entry_of(document.catalogue(), "/DSS"), key));
    if (streams.size() > max_validation_items) {
      throw PastLimit(sentence("it has more than the limit of 1000 certificates or answers"));
    }
    for (const PdfObject& stream : streams) {
      Bytes der;
      if (decode_stream(stream, room, [&der](ByteView part) { append(der, part); })) {
        room -= der.size();
        (key == "/Certs" ? found.certificates : found.revocation_evidence)
            .push_back(std::move(der));
      }
    }
  }
}

void read_latest(PdfDocument& document, SignedPdf& found) {
  if (document.is_locked()) {
    throw PastLimit(sentence("the PDF needs a password"));
  }
  if (document.table().size() > max_objects) {
    throw PastLimit(sentence("it has more than the limit of a million objects"));
  }
  found = {signatures_in(document)};
  read_validation_data(document, found);
}

}  // namespace

SignedPdf read_signed_pdf(const Contents& contents) {
  SignedPdf found;
  within(limits_for_strangers, [&] {
    std::unique_ptr<PdfDocument> latest;
    if (!damage_in([&] {
          latest = std::make_unique<PdfDocument>(contents);
          read_latest(*latest, found);
          latest->check_offsets();
          latest->require_no_damage();
        })) {
      return judge_changes(*latest, found.signatures);
    }
    latest = std::make_unique<PdfDocument>(contents, Opening{.may_repair = true});
    read_latest(*latest, found);
    for (PdfSignature& signature : found.signatures) {
      signature.changes = needs_repair();
    }
  });
  return found;
}

Bytes CoverageHasher::digest(const EVP_MD& hash, const Coverage& coverage) {
  Prefix& prefix = prefixes_[EVP_MD_get_type(&hash)];
  if (!prefix.state || prefix.size > coverage.gap_start) {
    prefix = {Owned<EVP_MD_CTX, EVP_MD_CTX_free>(EVP_MD_CTX_new())};
    if (!prefix.state || EVP_DigestInit(prefix.state.get(), &hash) != 1) {
      prefix.state.reset();
      return {};
    }
  }
  feed(*prefix.state, std::exchange(prefix.size, coverage.gap_start), coverage.gap_start);
  const Owned<EVP_MD_CTX, EVP_MD_CTX_free> whole(EVP_MD_CTX_new());
  Bytes digest(EVP_MAX_MD_SIZE);
  unsigned size = 0;
  if (whole && EVP_MD_CTX_copy_ex(whole.get(), prefix.state.get()) == 1) {
    feed(*whole, coverage.gap_end, coverage.end);
    EVP_DigestFinal_ex(whole.get(), digest.data(), &size);
  }
  digest.resize(size);
  return digest;
}

void CoverageHasher::feed(EVP_MD_CTX& state, std::uint64_t start, std::uint64_t end) {
  constexpr std::uint64_t most_passes = 8;
  constexpr std::uint64_t always_allowed = std::uint64_t{1} << 30U;
  if ((hashed_ += end - start) > std::max(always_allowed, most_passes * size_of(file_))) {
    throw PastLimit(sentence("its signatures take more than the limit of 8 passes over the file"));
  }
  for_each_part(file_, start, end, [&state](std::uint64_t, std::string_view part) {
    EVP_DigestUpdate(&state, part.data(), part.size());
  });
}

}  // namespace belpic::verifying
