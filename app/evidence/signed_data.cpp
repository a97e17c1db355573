#include "evidence/signed_data.hpp"

#include "base/bytes.hpp"

namespace belpic::evidence {
namespace {

std::vector<BerValue> values_in(const std::optional<BerValue>& list) {
  return list ? BerReader(list->contents).all() : std::vector<BerValue>();
}

std::multimap<std::string, BerValue> attributes_in(const std::optional<BerValue>& list) {
  std::multimap<std::string, BerValue> attributes;
  for (const BerValue& attribute : values_in(list)) {
    BerReader parts(attribute.contents);
    const std::string type = dotted(parts.next(Tag::object_identifier));
    for (const BerValue& value : parts.enter(Tag::set).all()) {
      attributes.emplace(type, value);
    }
  }
  return attributes;
}

}  // namespace

SignerInfo SignerInfo::parse(const BerValue& value) {
  BerReader fields = BerReader(value.whole).enter(Tag::sequence);
  fields.next(Tag::integer);
  SignerInfo info{fields.next(), fields.next(Tag::sequence)};
  const auto attributes = fields.next_if(der::constructed_context(0));
  info.signed_bytes = attributes ? attributes->contents : ByteView();
  info.signed_attributes = attributes_in(attributes);
  info.signature_algorithm = fields.next(Tag::sequence);
  info.signature = joined_parts(parts_of(fields.next()));
  info.unsigned_attributes = attributes_in(fields.next_if(der::constructed_context(1)));
  return info;
}

std::vector<BerValue> SignerInfo::attributes(const char* type) const {
  std::vector<BerValue> values;
  for (const auto* const list : {&signed_attributes, &unsigned_attributes}) {
    for (auto [one, end] = list->equal_range(type); one != end; ++one) {
      values.push_back(one->second);
    }
  }
  return values;
}

std::optional<BerValue> SignerInfo::signed_attribute(const char* type) const {
  return signed_attributes.count(type) == 1 ? std::optional(signed_attributes.find(type)->second)
                                            : std::nullopt;
}

std::optional<SignedData> SignedData::parse(ByteView bytes) try {
  const BerValue outer = BerReader(bytes).next(Tag::sequence);
  BerReader wrapper(outer.contents);
  if (dotted(wrapper.next()) != oid::signed_data) {
    return std::nullopt;
  }
  BerReader fields = wrapper.enter(der::constructed_context(0)).enter(Tag::sequence);
  fields.next(Tag::integer);
  fields.next(Tag::set);
  BerReader content = fields.enter(Tag::sequence);
  SignedData data{outer.whole, dotted(content.next(Tag::object_identifier))};
  if (!content.at_end()) {
    data.content = parts_of(content.enter(der::constructed_context(0)).next());
  }
  data.certificates = values_in(fields.next_if(der::constructed_context(0)));
  data.revocation_data = values_in(fields.next_if(der::constructed_context(1)));
  for (const BerValue& signer : fields.enter(Tag::set).all()) {
    data.signers.push_back(SignerInfo::parse(signer));
  }
  return data;
} catch (const Malformed&) {
  return std::nullopt;
}

bool starts_as_signed_data(ByteView bytes) {
  constexpr std::string_view identifier = "\x06\x09\x2A\x86\x48\x86\xF7\x0D\x01\x07\x02";
  constexpr std::size_t longest_header = 10;
  return text_of(bytes).starts_with('0') &&
         text_of(bytes).substr(0, longest_header + identifier.size()).find(identifier) !=
             std::string_view::npos;
}

}  // namespace belpic::evidence
