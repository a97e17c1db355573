#include "base/bytes.hpp"
#include "pkcs15/application.hpp"
#include "pkcs15/objects.hpp"
#include "support/expect.hpp"
#include "support/property.hpp"

// The files here are written out from the card's specification, not made by the simulator.
namespace belpic::test {
namespace {

using namespace pkcs15;

constexpr std::string_view dir_hex =
    "6123 4F0C A000000177504B43532D3135 5006 42454C504943 5104 3F00DF00 7305 0603603802";
constexpr std::string_view token_info_hex =
    "3027 020100 0410 000102030405060708090A0B0C0D0E0F 8006 42454C504943 03020430 9E04 08040040";
constexpr std::string_view odf_hex =
    "A00A 3008 0406 3F00DF005035 A40A 3008 0406 3F00DF005037 A80A 3008 0406 3F00DF005034";
constexpr std::string_view aodf_hex =
    "3033 300F 0C09 42617369632050494E 030206C0 3003 040101"
    "A11B 3019 0302020C 0A0100 020104 020108 800101 0401FF 3004 04023F00";
constexpr std::string_view prkdf_hex =
    "A03A 3017 0C0E 41757468656E7469636174696F6E 030206C0 040101"
    "300F 040102 03020520 030203B8 02020082 A10E 300C 3006 04043F00DF00 02020180"
    "A039 3015 0C09 5369676E6174757265 030206C0 040101 020101"
    "3010 040103 0303060040 030203B8 02020083 A10E 300C 3006 04043F00DF00 02020180";
constexpr std::string_view cdf_hex =
    "302F 3017 0C0E 41757468656E7469636174696F6E 03020640 040101 3006 040102 830100"
    "A10C 300A 3008 0406 3F00DF005038"
    "302A 3012 0C09 5369676E6174757265 03020640 040101 3006 040103 830100"
    "A10C 300A 3008 0406 3F00DF005039"
    "3026 300B 0C02 4341 03020640 040101 3009 040104 0101FF 830100"
    "A10C 300A 3008 0406 3F00DF00503A"
    "3028 300D 0C04 526F6F74 03020640 040101 3009 040106 0101FF 830100"
    "A10C 300A 3008 0406 3F00DF00503B";

Path belpic_folder() {
  return Path() / FileId{0xDF00};
}

std::string hex_of(const Path& path) {
  return to_hex(path.bytes());
}

Bytes with_padding(std::string_view hex) {
  return from_hex(std::string(hex) + "0000000000");
}

TEST(Pkcs15, EfDirNamesTheApplication) {
  EXPECT_EQ(hex_of(parse_dir(with_padding(dir_hex))), "3F00DF00");
  const std::string other = "6114 4F0C A000000063504B43532D3135 5104 3F005015";
  EXPECT_EQ(hex_of(parse_dir(from_hex(other))), "3F005015");
  EXPECT_EQ(hex_of(parse_dir(from_hex(other + std::string(dir_hex)))), "3F00DF00");
  EXPECT_THAT(message_from([] { return parse_dir(Bytes(9)); }), HasSubstr("no PKCS#15"));
}

TEST(Pkcs15, TokenInfo) {
  const TokenInfo info = parse_token_info(with_padding(token_info_hex));
  EXPECT_EQ(info.label, "BELPIC");
  EXPECT_EQ(to_hex(info.serial_number), "000102030405060708090A0B0C0D0E0F");
  EXPECT_EQ(to_hex(info.personalisation_versions), "08040040");
}

TEST(Pkcs15, OdfWithAndWithoutItsAodfEntry) {
  Bytes file = from_hex(odf_hex);
  file.back() = 0x44;
  const Directories directories = parse_odf(file, belpic_folder());
  EXPECT_EQ(hex_of(directories.private_keys.value()), "3F00DF005035");
  EXPECT_EQ(hex_of(directories.certificates.value()), "3F00DF005037");
  EXPECT_EQ(hex_of(directories.pins), "3F00DF005044");
  file.resize(24);
  EXPECT_EQ(hex_of(parse_odf(file, belpic_folder()).pins), "3F00DF005034");
}

TEST(Pkcs15, Aodf) {
  const auto pins = parse_aodf(with_padding(aodf_hex));
  ASSERT_EQ(pins.size(), 1);
  EXPECT_EQ(std::tie(pins[0].label, pins[0].id, pins[0].reference),
            std::tuple("Basic PIN", Bytes{1}, 1));
}

TEST(Pkcs15, PrkdfOfBothKeyTypes) {
  Bytes file = with_padding(prkdf_hex);
  const auto keys = parse_prkdf(file, belpic_folder());
  ASSERT_EQ(keys.size(), 2);
  const auto facts = [](const KeyEntry& key) {
    return std::tuple(key.label, key.id, int{key.reference}, key.bits, key.type, key.signs,
                      key.needs_consent, hex_of(key.folder));
  };
  EXPECT_EQ(facts(keys[0]), std::tuple("Authentication", Bytes{2}, 0x82, 384U, KeyType::ec, true,
                                       false, "3F00DF00"));
  EXPECT_EQ(facts(keys[1]),
            std::tuple("Signature", Bytes{3}, 0x83, 384U, KeyType::ec, true, true, "3F00DF00"));
  file[0] = 0x30;
  EXPECT_EQ(parse_prkdf(file, belpic_folder())[0].type, KeyType::rsa);
  file[0] = 0xA1;
  EXPECT_EQ(parse_prkdf(file, belpic_folder()).size(), 1) << "a Diffie-Hellman key is skipped";
}

TEST(Pkcs15, Cdf) {
  std::vector<std::string> lines;
  for (const CertificateEntry& entry : parse_cdf(with_padding(cdf_hex), belpic_folder())) {
    lines.push_back(entry.label + ' ' + to_hex(entry.id) + ' ' + hex_of(entry.path) +
                    (entry.is_authority ? " authority" : ""));
  }
  EXPECT_THAT(lines, ElementsAre("Authentication 02 3F00DF005038", "Signature 03 3F00DF005039",
                                 "CA 04 3F00DF00503A authority", "Root 06 3F00DF00503B authority"));
}

TEST(Pkcs15, PathsMayBeRelative) {
  for (const char* const written : {"5038", "DF005038", "3FFF5038", "3F00DF005038"}) {
    EXPECT_EQ(hex_of(belpic_folder().resolve(from_hex(written))), "3F00DF005038");
  }
  for (const std::size_t size : {0U, 3U, 18U}) {
    EXPECT_EQ(code_from([&] { return Path().resolve(Bytes(size, 1)); }), ErrorCode::bad_input);
  }
}

TEST(Pkcs15, RefusesPastItsLimits) {
  std::string many;
  for (int entry = 0; entry < 33; ++entry) {
    many += "A100";
  }
  EXPECT_THAT(message_from([&] { return parse_cdf(from_hex(many), Path()); }), HasSubstr("32"));
  for (const char* const hex : {"3084FFFFFFFF", "3080 0000", "30", "3005 0000"}) {
    EXPECT_EQ(code_from([&] { return parse_cdf(from_hex(hex), Path()); }), ErrorCode::bad_input);
  }
}

TEST(Pkcs15, ADamagedFileIsParsedOrRefused) {
  expect_property([] {
    const auto hex =
        *rc::gen::element(dir_hex, token_info_hex, odf_hex, aodf_hex, prkdf_hex, cdf_hex);
    const Bytes file = damaged(from_hex(hex));
    for (const auto code : {code_from([&] { return parse_dir(file); }),
                            code_from([&] { return parse_token_info(file); }),
                            code_from([&] { return parse_odf(file, Path()); }),
                            code_from([&] { return parse_aodf(file); }),
                            code_from([&] { return parse_prkdf(file, Path()); }),
                            code_from([&] { return parse_cdf(file, Path()); })}) {
      RC_ASSERT(code.value_or(ErrorCode::bad_input) == ErrorCode::bad_input);
    }
  });
}

}  // namespace
}  // namespace belpic::test
