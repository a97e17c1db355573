#include "evidence/pdf_signatures.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "evidence/signers.hpp"
#include "pdf/frame.hpp"

namespace belpic::evidence {
namespace {

constexpr std::uint64_t max_gap_size = std::uint64_t{32} << 20U;

/// `D:19860131140500+01'00'`, of which all but the year may be left out.
std::optional<Time> time_in_date(std::string_view text) {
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

ByteView bytes_of(const Node& string) {
  const auto* const value = string.as<pdf::Value::String>();
  return value != nullptr ? view_of(value->bytes) : ByteView();
}

std::optional<Coverage> stated_coverage(const Node& signature) {
  std::vector<std::uint64_t> numbers;
  for (const Node& item : signature["/ByteRange"].items()) {
    numbers.push_back(static_cast<std::uint64_t>(item.integer(-1)));
  }
  if (numbers.size() != 4 || numbers[0] != 0 || std::ranges::max(numbers) > INT64_MAX / 2 ||
      numbers[2] <= numbers[1] || numbers[2] - numbers[1] > max_gap_size) {
    return std::nullopt;
  }
  return Coverage{numbers[2] + numbers[3], numbers[1], numbers[2]};
}

/// Empty unless the text is exactly one string in hexadecimal.
Bytes hexadecimal_in(std::string_view text) {
  std::string digits = without(text, " \t\r\n");
  if (digits.size() < 3 || digits.front() != '<' ||
      digits.find_first_not_of("0123456789abcdefABCDEF", 1) != digits.size() - 1 ||
      digits.back() != '>') {
    return {};
  }
  digits.back() = '0';
  return from_hex(std::string_view(digits).substr(1, (digits.size() - 1) / 2 * 2));
}

/// Empty unless the gap is this dictionary's /Contents.
Bytes cms_in_gap(const Node& signature, const Coverage& coverage, const pdf::Contents& file,
                 pdf::PdfDocument& document) {
  const auto size = static_cast<std::size_t>(coverage.gap_end - coverage.gap_start);
  const std::uint64_t lead = std::min<std::uint64_t>(coverage.gap_start, 32);
  const std::string gap = file.read(coverage.gap_start, size);
  Bytes cms = hexadecimal_in(gap);
  const auto* const parsed = signature["/Contents"].as<pdf::Value::String>();
  // It is never encrypted, but qpdf decrypts it unless the dictionary has /Type /Sig.
  const bool is_own =
      parsed != nullptr &&
      (same_bytes(view_of(parsed->bytes), cms) ||
       (document.is_encrypted() &&
        document.contents().read(static_cast<std::uint64_t>(parsed->offset), size) == gap));
  return is_own && trimmed(file.read(coverage.gap_start - lead, static_cast<std::size_t>(lead)))
                       .ends_with("/Contents")
             ? cms
             : Bytes();
}

PdfSignature locate(const FieldNode& field, const pdf::Contents& file, std::uint64_t header,
                    pdf::PdfDocument& document) {
  PdfSignature found{field, {field.value.identity()}};
  auto coverage = stated_coverage(field.value);
  for (const std::uint64_t origin : {std::uint64_t{0}, header}) {
    if (coverage && found.cms.empty()) {
      coverage->origin = origin;
      found.cms = cms_in_gap(field.value, *coverage, file.from(origin), document);
    }
  }
  if (!coverage || found.cms.empty()) {
    found.cms = to_bytes(bytes_of(field.value["/Contents"]));
  } else if (coverage->origin + coverage->end > file.size()) {
    found.is_cut_short = true;
  } else if (const pdf::Contents covered = file.from(coverage->origin).cut_at(coverage->end);
             pdf::end_of(covered).rest == pdf::FileEnd::Rest::padding &&
             pdf::end_of(covered).size > coverage->gap_end) {
    found.coverage = coverage;
  }
  return found;
}

Signature checked_timestamp(const std::optional<SignedData>& data, const Content& content,
                            const crypto::CertificatePool& pool) {
  Timestamp stamp = token_in(data, content, pool).timestamp;
  return {.is_timestamp = true, .signer = std::move(stamp.service), .stated_time = stamp.time};
}

Signature checked_signature(const PdfSignature& found, const std::optional<SignedData>& data,
                            const Content& content, const crypto::CertificatePool& pool) {
  const std::string_view format = found.format();
  const bool is_sha1_inside = format == "/adbe.pkcs7.sha1";
  const bool is_known =
      is_sha1_inside || format == "/ETSI.CAdES.detached" || format == "/adbe.pkcs7.detached";
  Signature signature;
  if (data && data->signers.size() == 1) {
    const Bytes inside = joined_parts(data->content.value_or(std::vector<ByteView>()));
    signature = signature_of(data->signers.front(), data->content_type,
                             is_sha1_inside ? Content::of(inside) : content, pool);
    Signer& signer = signature.signer;
    if (data->content_type != oid::data || data->content.has_value() != is_sha1_inside) {
      signer.integrity = Integrity::signs_other_content;
    } else if (is_sha1_inside) {
      rely_on_hash(signer.algorithms, NID_sha1);
      if (signer.integrity == Integrity::intact && inside != content.digest(NID_sha1)) {
        signer.integrity = Integrity::altered;
      }
    }
  } else if (const Node named = found.field.value["/Cert"]; !is_known) {
    const auto certificate = crypto::LazyCertificate::parse(
        bytes_of(named.items().empty() ? named : named.items().front()));
    signature.signer.certificate =
        certificate && certificate->decoded() != nullptr ? certificate : nullptr;
  }
  if (!is_known) {
    signature.signer.integrity = Integrity::unknown_format;
  }
  return signature;
}

}  // namespace

std::vector<PdfSignature> signatures_in(pdf::Revision& revision, const pdf::Contents& file,
                                        std::uint64_t header) {
  std::vector<PdfSignature> all;
  for (const FieldNode& field : fields_of(revision)) {
    if (!field.is_signature() || field.node["/V"].is_null()) {
      continue;
    }
    PdfSignature found = locate(field, file, header, revision.document());
    if (!field.has_own_name && !all.empty() && all.back().cms == found.cms) {
      all.back().dictionaries.push_back(field.value.identity());
    } else {
      all.push_back(std::move(found));
      require_few_signatures(all.size());
    }
  }
  std::ranges::stable_sort(all, {}, [](const PdfSignature& one) {
    return one.coverage ? one.coverage->origin + one.coverage->end : UINT64_MAX;
  });
  return all;
}

void add_checked(const std::vector<PdfSignature>& signatures, const pdf::Contents& file,
                 Evidence& into) {
  require_few_signatures(into.signatures.size() + signatures.size());
  std::vector<std::optional<SignedData>> parsed;
  for (const PdfSignature& found : signatures) {
    if (const auto& data = parsed.emplace_back(SignedData::parse(found.cms))) {
      collect_validation_data(*data, into.validation_data);
    }
  }
  const crypto::CertificatePool& pool = into.validation_data.certificates();
  std::map<std::uint64_t, CoverageHasher> hashers;
  for (std::size_t index = 0; const PdfSignature& found : signatures) {
    const Coverage coverage = found.coverage.value_or(Coverage());
    const Content content = hashers.try_emplace(coverage.origin, file.from(coverage.origin))
                                .first->second.content(coverage);
    const auto& data = parsed[index++];
    Signature signature = found.is_timestamp() ? checked_timestamp(data, content, pool)
                                               : checked_signature(found, data, content, pool);
    if (!found.coverage) {
      signature.signer.integrity =
          found.is_cut_short ? Integrity::cut_short : Integrity::covers_only_part;
    }
    signature.coverage = found.coverage;
    signature.field = found.field.name;
    signature.format = without(found.format(), "/");
    signature.stated_reason = found.field.value["/Reason"].text();
    if (!signature.stated_time) {
      signature.stated_time = time_in_date(found.field.value["/M"].text());
    }
    into.signatures.push_back(std::move(signature));
  }
}

pdf::Restrictions restrictions_in(const Node& catalogue, const FieldNode& field) {
  pdf::Restrictions restrictions = restrictions_of(field.value, field.node);
  restrictions.is_certification =
      restrictions.is_certification &&
      catalogue["/Perms"]["/DocMDP"].identity() == field.value.identity();
  return restrictions;
}

}  // namespace belpic::evidence
