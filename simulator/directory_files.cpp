#include "simulator/directory_files.hpp"

#include "base/bytes.hpp"

namespace belpic::simulator {
namespace {

Bytes joined(std::initializer_list<Bytes> parts) {
  Bytes all;
  for (const Bytes& part : parts) {
    append(all, part);
  }
  return all;
}

/// All values here are shorter than 128 bytes.
Bytes tagged(std::uint8_t tag, std::initializer_list<Bytes> parts) {
  const Bytes contents = joined(parts);
  return joined({{tag, static_cast<std::uint8_t>(contents.size())}, contents});
}

Bytes sequence(std::initializer_list<Bytes> parts) {
  return tagged(0x30, parts);
}

Bytes label(std::uint8_t tag, std::string_view text) {
  return tagged(tag, {to_bytes(view_of(text))});
}

Bytes path_value(const std::string& below_master) {
  return sequence({tagged(0x04, {from_hex("3F00" + below_master)})});
}

Bytes key_entry(std::uint8_t reference, bool rsa, int bits) {
  const bool qualified = reference == signature_key;
  const Bytes size{static_cast<std::uint8_t>(bits / 256), static_cast<std::uint8_t>(bits)};
  return tagged(rsa ? 0x30 : 0xA0,
                {sequence({label(0x0C, qualified ? "Signature" : "Authentication"),
                           from_hex("030206C0 040101"), from_hex(qualified ? "020101" : "")}),
                 sequence({from_hex(qualified ? "040103 0303060040" : "040102 03020520"),
                           from_hex("030203B8"), tagged(0x02, {{0x00, reference}})}),
                 tagged(0xA1, {sequence({path_value("DF00"), tagged(0x02, {size})})})});
}

Bytes certificate_entry(std::string_view name, std::uint8_t id, const std::string& path,
                        bool authority, bool has_trust_flag) {
  return sequence({sequence({label(0x0C, name), from_hex("03020640 040101")}),
                   sequence({tagged(0x04, {{id}}), from_hex(authority ? "0101FF" : ""),
                             from_hex(has_trust_flag ? "830100" : "")}),
                   tagged(0xA1, {sequence({path_value(path)})})});
}

Bytes certificate_directory(const CardContents& card) {
  const bool newest = card.applet == Applet::v1_8;
  Bytes file;
  if (card.active_keys.contains(authentication_key)) {
    append(file, certificate_entry("Authentication", 2, "DF005038", false, newest));
  }
  if (card.active_keys.contains(signature_key)) {
    append(file, certificate_entry("Signature", 3, "DF005039", false, newest));
  }
  append(file, certificate_entry("CA", 4, "DF00503A", true, newest));
  append(file, certificate_entry("Root", 6, "DF00503B", true, newest));
  file.resize(newest ? 175 : 163);  // It keeps its size when entries are absent.
  return file;
}

}  // namespace

void write_directory_files(CardContents& card, int key_bits) {
  const bool rsa = card.applet != Applet::v1_8;
  card.files["2F00"] =
      tagged(0x61, {tagged(0x4F, {from_hex("A000000177504B43532D3135")}), label(0x50, "BELPIC"),
                    tagged(0x51, {from_hex("3F00DF00")}), tagged(0x73, {from_hex("0603603802")})});
  card.files["DF005031"] =
      joined({tagged(0xA0, {path_value("DF005035")}), tagged(0xA4, {path_value("DF005037")}),
              tagged(0xA8, {path_value("DF005034")})});
  card.files["DF005032"] =
      sequence({from_hex("020100"), tagged(0x04, {card.serial}), label(0x80, "BELPIC"),
                from_hex("03020430"), tagged(0x9E, {from_hex(rsa ? "07030000" : "08040000")})});
  card.files["DF005034"] = sequence(
      {sequence({label(0x0C, "Basic PIN"), from_hex("030206C0")}), sequence({from_hex("040101")}),
       tagged(0xA1, {sequence({from_hex("0302020C 0A0100 020104 020108 800101 0401FF"),
                               path_value("")})})});
  card.files["DF005035"] = joined(
      {key_entry(authentication_key, rsa, key_bits), key_entry(signature_key, rsa, key_bits)});
  card.files["DF005037"] = certificate_directory(card);
}

}  // namespace belpic::simulator
