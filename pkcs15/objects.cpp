#include "pkcs15/objects.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "pkcs15/entries.hpp"

namespace belpic::pkcs15 {
namespace {

using der::Tag;

constexpr std::size_t sign_usage = 2;
constexpr std::size_t non_repudiation_usage = 9;
constexpr std::size_t local_access = 4;
constexpr std::size_t min_key_bits = 160;
constexpr std::size_t max_key_bits = 8192;

/// The three parts that every kind of object has.
struct Object {
  std::string label;
  Bytes pin_id;
  bool user_consent = false;
  der::DerReader class_attributes;
  der::DerReader type_attributes;
};

Object parse_object(ByteView contents) {
  der::DerReader parts(contents);
  der::DerReader common = parts.enter(Tag::sequence);
  const ByteView label = common.read_if(Tag::utf8_string).value_or(ByteView());
  common.read_if(Tag::bit_string);
  const ByteView pin_id = common.read_if(Tag::octet_string).value_or(ByteView());
  const auto consent = common.read_if(Tag::integer);
  const der::DerReader class_attributes = parts.enter(Tag::sequence);
  parts.read_if(der::constructed_context(0));
  return {std::string(text_of(label)), to_bytes(pin_id), consent && der::to_unsigned(*consent) > 0,
          class_attributes, parts.enter(der::constructed_context(1)).enter(Tag::sequence)};
}

std::uint8_t to_reference(ByteView integer) {
  const std::uint32_t reference = der::to_unsigned(integer);
  if (reference > 0xFF) {
    throw Failure(ErrorCode::bad_input, sentence("a key or PIN reference does not fit a byte"));
  }
  return static_cast<std::uint8_t>(reference);
}

PinEntry parse_pin(Object object) {
  der::DerReader& pin = object.type_attributes;
  pin.read(Tag::bit_string);  // flags
  pin.read(Tag::enumerated);  // type: says BCD, wrongly
  pin.read(Tag::integer);     // minimum length
  pin.read(Tag::integer);     // stored length
  pin.read_if(Tag::integer);  // maximum length
  const auto reference = pin.read_if(der::context(0));
  return {object.label, to_bytes(object.class_attributes.read(Tag::octet_string)),
          reference ? to_reference(*reference) : std::uint8_t{0}};
}

KeyEntry parse_key(KeyType type, Object object, const Path& application) {
  der::DerReader& common = object.class_attributes;
  KeyEntry key{.label = object.label, .pin_id = object.pin_id, .type = type};
  key.id = to_bytes(common.read(Tag::octet_string));
  const ByteView usage = common.read(Tag::bit_string);
  common.read_if(Tag::boolean);  // native
  const ByteView access = common.read_if(Tag::bit_string).value_or(ByteView());
  key.reference = to_reference(common.read(Tag::integer));
  const bool non_repudiation = der::has_bit(usage, non_repudiation_usage);
  key.signs = non_repudiation || der::has_bit(usage, sign_usage);
  // The applet wants the PIN for each such signature, whether or not the directory says so.
  key.needs_consent = object.user_consent || non_repudiation;
  key.generated_on_card = der::has_bit(access, local_access);
  key.folder = read_path(object.type_attributes, application);
  key.bits = der::to_unsigned(object.type_attributes.read(Tag::integer));
  if (key.bits < min_key_bits || key.bits > max_key_bits) {
    throw Failure(ErrorCode::bad_input, sentence("a key's size is not between 160 and 8192 bits"));
  }
  return key;
}

CertificateEntry parse_certificate(Object object, const Path& application) {
  const Bytes id = to_bytes(object.class_attributes.read(Tag::octet_string));
  const auto authority = object.class_attributes.read_if(Tag::boolean);
  return {object.label, id, read_path(object.type_attributes, application),
          authority && !all_zero(*authority)};
}

}  // namespace

std::vector<PinEntry> parse_aodf(ByteView file) {
  std::vector<PinEntry> pins;
  for (const auto& [tag, contents] : entries_of(file)) {
    if (tag == Tag::sequence) {
      pins.push_back(parse_pin(parse_object(contents)));
    }
  }
  if (pins.empty()) {
    throw Failure(ErrorCode::bad_input, sentence("it lists no PIN"));
  }
  return pins;
}

std::vector<KeyEntry> parse_prkdf(ByteView file, const Path& application) {
  std::vector<KeyEntry> keys;
  for (const auto& [tag, contents] : entries_of(file)) {
    if (tag == Tag::sequence || tag == der::constructed_context(0)) {
      const KeyType type = tag == Tag::sequence ? KeyType::rsa : KeyType::ec;
      keys.push_back(parse_key(type, parse_object(contents), application));
    }
  }
  return keys;
}

std::vector<CertificateEntry> parse_cdf(ByteView file, const Path& application) {
  std::vector<CertificateEntry> certificates;
  for (const auto& [tag, contents] : entries_of(file)) {
    if (tag == Tag::sequence) {
      certificates.push_back(parse_certificate(parse_object(contents), application));
    }
  }
  return certificates;
}

}  // namespace belpic::pkcs15
