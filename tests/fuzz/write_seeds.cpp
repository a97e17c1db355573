// Writes a starting corpus for each fuzz target into the given folder.

#include <iostream>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "bdx118/frames.hpp"
#include "signing/signing.hpp"
#include "simulator/certificates.hpp"
#include "simulator/directory_files.hpp"
#include "support/process.hpp"

int main(int count, char** arguments) try {
  using namespace belpic;
  const std::filesystem::path corpus = count == 2 ? arguments[1] : ".";
  int number = 0;
  const auto seed = [&](const std::string& target, std::string_view contents) {
    create_directories(corpus / ("fuzz-" + target));
    write_file(corpus / ("fuzz-" + target) / std::to_string(++number), contents);
  };

  simulator::CardContents card{.serial = Bytes(16, 1)};
  write_directory_files(card, 384);
  for (const auto& [path, file] : card.files) {
    seed("pkcs15", text_of(file));
  }
  for (const char* const name : {"identity.tlv", "address.tlv", "rrn.der"}) {
    seed("identity",
         test::contents_of(std::string(BELPIC_SOURCE_DIR "/tests/data/dump-1/") + name));
  }
  for (char step = 0; step <= 8; ++step) {  // The script is read from its end.
    seed("hostile_card",
         std::string(60, '\0') + step + std::string(11, '\0') + '\1' + std::string(2, '\0'));
  }
  const std::string settings = test::contents_of(BELPIC_SOURCE_DIR "/tests/data/bdx118-1.conf");
  seed("bdx118_configuration", settings);
  for (const auto& configuration :
       {bdx118::Configuration(), bdx118::Configuration::parse(settings)}) {
    std::string input;
    for (std::uint8_t location = 1; location <= 62; ++location) {
      input += static_cast<char>(configuration.get(bdx118::Location{location}));
    }
    const bdx118::Format format = configuration.format();
    for (const bdx118::Field field : format.fields) {
      const bool is_year = field == bdx118::Field::birth_date || field == bdx118::Field::zip;
      input += field_frame(format, field, is_year ? "1990" : std::string(32, 'A'));
    }
    seed("bdx118_decoder", input + error_frame(format, "000001"));
  }
  seed("eid_file", text_of(from_hex("000102 0104 07024142 0C06 0104 00023000")));
  seed(
      "eid_file",
      R"(<eid><identity gender="male" dateofbirth="19880300"><name>A</name><photo>AAAA</photo></identity>)"
      R"(<card chipnumber="01"><brexit mention1="B"/></card><address><zip>1</zip></address></eid>)");
  seed("pdf", test::contents_of(BELPIC_SOURCE_DIR "/tests/data/blank.pdf"));
  const simulator::Party signer{{{"CN", "A"}}, simulator::Key::ec(256)};
  const signing::Signatory signatory{crypto::parse_certificate(
      make_certificate(signer, signer, simulator::Purpose::signature, 0))};
  const auto seed_signed = [&](const std::filesystem::path& input, const char* name) {
    const auto sign_digest = [&](crypto::Hash, ByteView digest, const signing::Notices&) {
      return signer.key.sign_ecdsa(digest);
    };
    sign({.input = input, .output = corpus / name}, signatory, sign_digest,
         [](std::uint64_t, std::uint64_t) {});
    seed("signed_file", test::contents_of(corpus / name));
  };
  seed_signed(BELPIC_SOURCE_DIR "/tests/data/blank.pdf", "once.pdf");
  seed_signed(corpus / "once.pdf", "twice.pdf");
  seed_signed(BELPIC_SOURCE_DIR "/tests/data/bdx118-1.conf", "detached.p7s");
  seed("isiplus_text",
       "]d1<isi "
       "c='x'><identity><ssin>88031700001</ssin><ln>Ã«</ln><gn>B</gn><b>1988-03-17</b><g>F</g>"
       "</identity>\n<card><n>5000000000</n><s>2020-01-01</s><e>2030</e></card><i>x</i></isi>\r"
       "8803170000105000000000\t(ààààààà&&");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
