#include "signing/cms_preserving.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "evidence/cms_file.hpp"
#include "evidence/signed_data.hpp"

namespace belpic::signing {
namespace {

using der::Tag;
using evidence::BerReader;
using evidence::BerValue;

constexpr const char* timestamp_attribute = "060B2A864886F70D010910020E";
constexpr const char* ocsp_format = "06082B06010505071002";

Bytes enclosed(Tag tag, const std::vector<Bytes>& parts) {
  Bytes contents;
  for (const Bytes& part : parts) {
    append(contents, part);
  }
  return der::encoded(tag, contents);
}

std::vector<Bytes> items_in(const std::optional<BerValue>& value) {
  std::vector<Bytes> items;
  for (const BerValue& item : BerReader(value ? value->contents : ByteView()).all()) {
    items.push_back(to_bytes(item.whole));
  }
  return items;
}

void add_missing(std::vector<Bytes>& items, Bytes item) {
  if (std::ranges::count(items, item) == 0) {
    items.push_back(std::move(item));
  }
}

/// A SignedData, each part as it was encoded.
struct Envelope {
  explicit Envelope(const Descriptor& file) {
    const Bytes bytes = evidence::encoded_cms_in(file);
    BerReader outer = BerReader(bytes).enter(Tag::sequence);
    type = to_bytes(outer.next(Tag::object_identifier).whole);
    BerReader fields = outer.enter(der::constructed_context(0)).enter(Tag::sequence);
    version = to_bytes(fields.next(Tag::integer).whole);
    algorithms = to_bytes(fields.next(Tag::set).whole);
    content = to_bytes(fields.next(Tag::sequence).whole);
    certificates = items_in(fields.next_if(der::constructed_context(0)));
    revocation_data = items_in(fields.next_if(der::constructed_context(1)));
    signers = items_in(fields.next(Tag::set));
  }

  [[nodiscard]] Bytes encoded() const {
    const auto unless_empty = [](std::uint8_t number, std::vector<Bytes> items) {
      std::ranges::sort(items, {}, [](const Bytes& one) { return text_of(one); });
      return items.empty() ? Bytes() : enclosed(der::constructed_context(number), items);
    };
    return enclosed(
        Tag::sequence,
        {type,
         enclosed(der::constructed_context(0),
                  {enclosed(Tag::sequence,
                            {version, algorithms, content, unless_empty(0, certificates),
                             unless_empty(1, revocation_data), enclosed(Tag::set, signers)})})});
  }

  Bytes type;
  Bytes version;
  Bytes algorithms;
  Bytes content;
  std::vector<Bytes> certificates;
  std::vector<Bytes> revocation_data;
  std::vector<Bytes> signers;
};

Bytes signer_with(const Bytes& signer, const Bytes& token) {
  std::vector<Bytes> fields = items_in(BerReader(signer).next());
  std::vector<Bytes> attributes;
  if (!fields.empty() && BerReader(fields.back()).next().tag == der::constructed_context(1)) {
    attributes = items_in(BerReader(fields.back()).next());
    fields.pop_back();
  }
  attributes.push_back(
      enclosed(Tag::sequence, {from_hex(timestamp_attribute), enclosed(Tag::set, {token})}));
  fields.push_back(enclosed(der::constructed_context(1), attributes));
  return enclosed(Tag::sequence, fields);
}

}  // namespace

std::vector<Bytes> signature_digests_in(const Descriptor& file) {
  std::vector<Bytes> digests;
  for (const Bytes& signer : Envelope(file).signers) {
    digests.push_back(crypto::digest(
        crypto::Hash::sha256, evidence::SignerInfo::parse(BerReader(signer).next()).signature));
  }
  return digests;
}

Bytes with_timestamps(const Descriptor& file, const std::vector<Bytes>& tokens) {
  Envelope envelope(file);
  for (std::size_t index = 0; Bytes & signer : envelope.signers) {
    signer = signer_with(signer, tokens.at(index++));
  }
  return envelope.encoded();
}

Bytes with_material(const Descriptor& file, const ValidationMaterial& material) {
  Envelope envelope(file);
  for (const Bytes& certificate : material.certificates) {
    add_missing(envelope.certificates, certificate);
  }
  for (const Bytes& list : material.lists) {
    add_missing(envelope.revocation_data, list);
  }
  for (const Bytes& answer : material.answers) {
    add_missing(envelope.revocation_data,
                enclosed(der::constructed_context(1), {from_hex(ocsp_format), answer}));
    envelope.version = from_hex("020105");
  }
  return envelope.encoded();
}

}  // namespace belpic::signing
