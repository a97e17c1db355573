#include "lists/list_file.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/pool.hpp"
#include "isolation/child.hpp"
#include "lists/services.hpp"
#include "lists/xml_signature.hpp"

namespace belpic::lists {
namespace {

constexpr isolation::Limits limits_for_list{512, std::chrono::seconds(30)};
constexpr std::size_t max_pointers = 100;

bool is_territory(std::string_view code) {
  return code.size() == 2 &&
         std::ranges::all_of(code, [](char letter) { return letter >= 'A' && letter <= 'Z'; });
}

trust::ListSummary summary_in(const Element& scheme) {
  const auto sequence = parse_decimal(scheme[tsl("TSLSequenceNumber")].text());
  const std::string territory = scheme[tsl("SchemeTerritory")].text();
  if (!sequence || !is_territory(territory)) {
    throw Failure(ErrorCode::bad_input, sentence("it is not a trusted list"));
  }
  const trust::Time issued = time_in(scheme[tsl("ListIssueDateTime")]);
  const Element next = scheme[tsl("NextUpdate")][tsl("dateTime")];
  return {territory, *sequence, issued, next.text().empty() ? issued : time_in(next)};
}

/// A state also points to a PDF of its list.
std::vector<Pointer> pointers_in(const Element& scheme) {
  std::vector<Pointer> pointers;
  for (const Element& other : scheme[tsl("PointersToOtherTSL")].all(tsl("OtherTSLPointer"))) {
    Pointer pointer{.address = other[tsl("TSLLocation")].text()};
    std::string type;
    for (const Element& information :
         other[tsl("AdditionalInformation")].all(tsl("OtherInformation"))) {
      pointer.territory += information[tsl("SchemeTerritory")].text();
      type += information[additional("MimeType")].text();
    }
    for (const Element& identity :
         other[tsl("ServiceDigitalIdentities")].all(tsl("ServiceDigitalIdentity"))) {
      std::ranges::transform(certificates_of(identity), std::back_inserter(pointer.signers),
                             fingerprint_of);
    }
    if (type == "application/vnd.etsi.tsl+xml" && is_territory(pointer.territory) &&
        std::ranges::count(pointers, pointer.territory, &Pointer::territory) == 0) {
      pointers.push_back(std::move(pointer));
    }
    if (pointers.size() > max_pointers) {
      throw PastLimit(
          sentence("it names more than the limit of {} lists", {std::to_string(max_pointers)}));
    }
  }
  return pointers;
}

void read_contents(XmlDocument& document, const Element& scheme, ListFile& list) {
  if (const std::string version = scheme[tsl("TSLVersionIdentifier")].text();
      version != "5" && version != "6") {
    throw Failure(ErrorCode::bad_input, sentence("it is of version {}, and belpic knows 5 and 6",
                                                 {std::string(truncated(version, 9))}));
  }
  std::ranges::transform(signers_of(document), std::back_inserter(list.signers), fingerprint_of);
  if (list.is_list_of_lists()) {
    std::ranges::transform(scheme[tsl("SchemeInformationURI")].all(tsl("URI")),
                           std::back_inserter(list.notices_and_pivots), &Element::text);
    list.pointers = pointers_in(scheme);
    return;
  }
  for (const trust::Anchor& anchor : anchors_in(document.root(), list.summary.territory)) {
    if (const auto certificate = crypto::LazyCertificate::parse(anchor.certificate)) {
      list.lines += line_for(anchor, certificate->subject());
      ++list.summary.anchors;
    }
  }
}

ListFile parse_in_child(const Descriptor* const& file) {
  return ListFile::parse(read_at(*file, 0, static_cast<std::size_t>(size_of(*file))));
}

}  // namespace

std::string fingerprint_of(ByteView certificate) {
  return to_hex(crypto::digest(crypto::Hash::sha256, certificate));
}

ListFile ListFile::parse(std::string_view xml) {
  XmlDocument document(xml);
  const Element scheme = document.root().is(tsl("TrustServiceStatusList"))
                             ? document.root()[tsl("SchemeInformation")]
                             : Element();
  ListFile list{summary_in(scheme)};
  try {
    read_contents(document, scheme, list);
    return list;
  } catch (const Error& error) {
    return {list.summary, message_of(error)};
  }
}

ListFile ListFile::read(const Descriptor& file) {
  if (size_of(file) > max_list_size) {
    throw PastLimit(sentence("the file is larger than the limit of {} MiB",
                             {std::to_string(max_list_size >> 20U)}));
  }
  return in_child(limits_for_list, parse_in_child, &file);
}

void ListFile::require_signed_by(const Fingerprints& allowed) const {
  if (problem || std::ranges::find_first_of(signers, allowed) == signers.end()) {
    throw Failure(ErrorCode::bad_input,
                  problem.value_or(sentence("its signer is not one who may sign it")));
  }
}

}  // namespace belpic::lists
