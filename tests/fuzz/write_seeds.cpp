// Writes a starting corpus for each fuzz target into the given folder.

#include <iostream>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "bdx118/frames.hpp"
#include "paperwork/pdf.hpp"
#include "simulator/directory_files.hpp"
#include "simulator/responder.hpp"
#include "simulator/revocation_list.hpp"
#include "simulator/trusted_list.hpp"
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
  seed("proof", test::contents_of(BELPIC_SOURCE_DIR "/tests/data/proof-1.json"));
  seed("pdf", test::contents_of(BELPIC_SOURCE_DIR "/tests/data/blank.pdf"));
  const test::Holder root("Root");
  const test::Holder ann("Ann", root);
  const simulator::Timestamper clock(root.party);
  write_file(corpus / "root.der", text_of(root.certificate));
  const std::string list =
      test::string_of(make_revocation_list(root.party, {{{clock.certificate}}, {}, 2}));
  const test::SignerStyle with_more{.unsigned_attributes = [&](const std::string& signature) {
    return test::attribute("countersignature",
                           signer_info(ann, signature, {.is_counter_signature = true})) +
           test::attribute("id-smime-aa-timeStampToken",
                           test::string_of(clock.token_for(view_of(signature))));
  }};
  seed("signed_file", enveloped(ann, "I agree."));
  seed("signed_file", detached_signature(ann, "I agree."));
  seed("signed_file",
       test::signed_data({"I agree.", ann.chain, signer_info(ann, "I agree.", with_more), list}));
  simulator::TrustedList trusted;
  trusted.pointers.push_back({"NL", "http://lists.example/", {ann.certificate}});
  trusted.services.emplace_back().certificate = root.certificate;
  trusted.services[0].history.emplace_back().rules.emplace_back(
      "QCStatement",
      R"(<CriteriaList assert="all"><KeyUsage><KeyUsageBit name="a">true</KeyUsageBit></KeyUsage><PolicySet></PolicySet></CriteriaList>)");
  for (const char* const territory : {"BE", "EU"}) {
    trusted.territory = territory;
    seed("trusted_list", trusted.signed_by(root.party.key, root.certificate));
  }
  test::Contract contract;
  seed("signed_file", contract.sign(test::Contract::buyer, signature_by(ann)).file());
  contract.store("/OCSPs",
                 {simulator::Responder(root.party).answer_on(ann.certificate, root.certificate)});
  seed("signed_file",
       contract.sign(contract.add_signature_field(), test::timestamp_by(clock)).file());
  const test::Contract unsigned_contract;
  for (const auto& [object, text] : unsigned_contract.objects()) {
    seed("pdf_update", static_cast<char>(object) + text);
  }
  seed("isiplus_text",
       "]d1<isi "
       "c='x'><identity><ssin>88031700001</ssin><ln>Ã«</ln><gn>B</gn><b>1988-03-17</b><g>F</g>"
       "</identity>\n<card><n>5000000000</n><s>2020-01-01</s><e>2030</e></card><i>x</i></isi>\r"
       "8803170000105000000000\t(ààààààà&&");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
