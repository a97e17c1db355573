#include "fixture.hpp"
#include "simulator/responder.hpp"

namespace belpic::test {
namespace {

/// What archives add to a signed PDF. OpenSSL makes the questions and the timestamps.
class ValidationData : public DocumentTest {
 protected:
  ValidationData() {
    write_file(folder.path() / "root.pem", simulator::to_pem(issuer.root_certificate()));
    write_file(folder.path() / "holder.pem", simulator::to_pem(signatory.certificate.der));
    write_file(folder.path() / "tsa.conf",
               "[tsa]\ndefault_tsa = a\n[a]\nserial = serial\nsigner_cert = tsa.pem\nsigner_key = "
               "tsa.key\n"
               "signer_digest = sha256\ndefault_policy = 1.2.3\ndigests = sha256\n");
    service = to_bytes(view_of(openssl(
        "req -x509 -newkey rsa:2048 -nodes -subj /CN=Clock -keyout tsa.key -out tsa.pem -addext "
        "extendedKeyUsage=critical,timeStamping 2>/dev/null && openssl x509 -in tsa.pem -outform "
        "DER")));
  }

  [[nodiscard]] std::string openssl(const std::string& arguments) const {
    return run("cd " + shell_word(folder.path()) + " && (openssl " + arguments + ") 2>/dev/null")
        .output;
  }

  static std::string catalogue(const std::string& more_fields, const std::string& more) {
    return "<</Type/Catalog/Pages 2 0 R/AcroForm<</SigFlags 3/Fields[4 0 R " + more_fields + "]>>" +
           more + ">>";
  }

  [[nodiscard]] std::string with_answer(const simulator::Responder& responder) const {
    const std::string question =
        openssl("ocsp -issuer root.pem -cert holder.pem -no_nonce -reqout - ");
    const std::string answer(text_of(responder.answer(view_of(question))));
    return with_objects(document,
                        {{1, catalogue("", "/DSS<</OCSPs[50 0 R]>>")}, {50, stream_of(answer)}});
  }

  [[nodiscard]] std::string with_timestamp() const {
    const std::string room(48, ' ');
    const std::string gap = '<' + std::string(8000, '0') + '>';
    std::string file = with_objects(
        document, {{1, catalogue("50 0 R", "")},
                   {50, "<</FT/Sig/T(Time)/V 51 0 R>>"},
                   {51, "<</SubFilter/ETSI.RFC3161/ByteRange" + room + "/Contents " + gap + ">>"}});
    const std::size_t start = file.rfind(gap);
    const std::size_t end = start + gap.size();
    const std::string range = fmt::format("[0 {} {} {}]", start, end, file.size() - end);
    file.replace(file.rfind(room), range.size(), range);
    write_file(folder.path() / "covered", file.substr(0, start) + file.substr(end));
    const std::string token =
        to_hex(view_of(openssl("ts -query -data covered -sha256 -cert -out query && openssl ts "
                               "-reply -config tsa.conf -queryfile query -token_out")));
    return file.replace(start + 1, token.size(), token);
  }

  Bytes service;
  std::string document = [this] {
    Objects objects = one_page("", "/AcroForm<</Fields[4 0 R]>>");
    objects[4] = "<</FT/Sig/T(A)>>";
    return signed_copy(with_objects("", objects), {.field = "A"});
  }();
};

TEST_F(ValidationData, AStoredAnswerCountsIfTheIssuerGaveIt) {
  simulator::Responder responder(issuer.root());
  EXPECT_TRUE(verdict_on(with_answer(responder)).signatures.at(0).revocation.holds());
  responder.standing = simulator::Standing::revoked;
  EXPECT_EQ(verdict_on(with_answer(responder)).signatures.at(0).revocation.status,
            CheckStatus::failed);
  EXPECT_FALSE(is_verified(with_answer(responder)));
  const auto by_stranger = verdict_on(with_answer(simulator::Responder(holder)));
  EXPECT_EQ(by_stranger.signatures.at(0).revocation.status, CheckStatus::skipped);
  EXPECT_TRUE(by_stranger.is_verified());
}

TEST_F(ValidationData, ADocumentTimestampProvesTheTimeOnlyFromATrustedService) {
  const std::string stamped = with_timestamp();
  const auto unknown = verdict_on(stamped);
  EXPECT_TRUE(unknown.is_verified());
  EXPECT_EQ(unknown.signatures.at(0).time.value().proven_by, std::nullopt);
  const auto trusted =
      verifying::verify(file_in_memory(stamped), {{issuer.root_certificate(), service}});
  EXPECT_TRUE(trusted.is_verified());
  EXPECT_EQ(trusted.signatures.at(0).time.value().proven_by, "Clock");
  EXPECT_FALSE(is_verified(replace_all(stamped, "(Time)", "(Tame)")));
}

}  // namespace
}  // namespace belpic::test
