#include "crypto/encoding.hpp"
#include "lists_fixture.hpp"
#include "simulator/responder.hpp"
#include "simulator/revocation_list.hpp"

namespace belpic::test {
namespace {

/// Online checks of a signer under a listed issuer.
class Inquiry : public ListsTest {
 protected:
  void SetUp() override {
    install();
    terms.online = true;
    asked.clear();
  }

  [[nodiscard]] Holder naming(const std::string& responders, const std::string& lists) const {
    simulator::Extensions extensions{{"crlDistributionPoints", lists}};
    if (!responders.empty()) {
      extensions.emplace_back("authorityInfoAccess", responders);
    }
    return signer_with({"1", "4"}, {.extensions = extensions});
  }

  [[nodiscard]] std::string revocation(const Holder& signer) const {
    return told(judged(enveloped(signer, "text")).signatures.at(0).checks.revocation);
  }

  void serve_list(const simulator::ListDesign& design) {
    served["/crl"] = string_of(make_revocation_list(issuer.party, design));
  }

  Holder daan =
      naming("", "URI:ldap://directory.example/,URI:" + at("/absent") + ",URI:" + at("/crl"));
};

TEST_F(Inquiry, ACertificateThatIsRevokedOnlyOnAListIsNotReliable) {
  serve_list({{{daan.certificate, days(3)}}});
  EXPECT_THAT(verdict(enveloped(daan, "text")), StartsWith("undecided revoked"));
  terms.extra_roots = {daan.certificate};
  EXPECT_THAT(verdict(enveloped(daan, "text")), StartsWith("undecided revoked"));
}

TEST_F(Inquiry, KeepsAListUntilItsNextUpdateAndChecksWhatItKept) {
  serve_list({.age = days(6)});
  EXPECT_THAT(revocation(daan), StartsWith("valid not_revoked"));
  EXPECT_THAT(revocation(daan), StartsWith("valid not_revoked"));
  EXPECT_EQ(std::ranges::count(asked, "/crl"), 1);

  const std::filesystem::path kept =
      std::filesystem::directory_iterator(data.path() / "belpic-revocation-lists")->path();
  for (const Bytes& useless : {make_revocation_list(issuer.party, {.age = days(8)}),
                               make_revocation_list(Holder("Dutch CA").party, {})}) {
    write_file(kept, text_of(useless));
    serve_list({{{daan.certificate, days(1)}}});
    EXPECT_THAT(revocation(daan), StartsWith("undecided revoked"));
  }
}

TEST_F(Inquiry, AListThatIsOldOrNotTheIssuersClearsNobody) {
  const Holder signer = naming("", "URI:" + at("/crl"));
  serve_list({.age = days(8)});
  EXPECT_THAT(
      revocation(signer),
      HasSubstr("revocation_unreachable: revocation was not checked: the answer is out of date"));
  served["/crl"] = string_of(make_revocation_list(Holder("Dutch CA").party, {}));
  EXPECT_THAT(revocation(signer), HasSubstr("not the issuer's"));
  // A revocation never goes stale, and PEM will do.
  served["/crl"] = "-----BEGIN X509 CRL-----\r\n" +
                   crypto::to_base64(make_revocation_list(
                       issuer.party, {{{signer.certificate, days(20)}}, days(8)})) +
                   "\r\n-----END X509 CRL-----\r\n";
  EXPECT_THAT(revocation(signer), StartsWith("undecided revoked"));
}

TEST_F(Inquiry, AsksEachResponderBeforeAnyListAndTakesAnAnswerMadeAhead) {
  const Holder signer =
      naming("OCSP;URI:" + at("/absent") + ",OCSP;URI:" + at("/ocsp"), "URI:" + at("/crl"));
  simulator::Responder responder(issuer.party);
  responder.age = days(3);
  responder.life = days(7);
  served["/ocsp"] = string_of(responder.answer_on(signer.certificate, issuer.certificate));
  EXPECT_THAT(revocation(signer), StartsWith("valid not_revoked"));
  EXPECT_THAT(asked, ElementsAre("/absent", "/ocsp"));

  responder.age = days(8);
  served["/ocsp"] = string_of(responder.answer_on(signer.certificate, issuer.certificate));
  serve_list({{{signer.certificate, days(1)}}});
  EXPECT_THAT(revocation(signer), StartsWith("undecided revoked"));
}

TEST_F(Inquiry, AsksNothingAboutAStrangersCertificate) {
  terms.trust_folders.clear();
  EXPECT_THAT(revocation(daan), HasSubstr("no trusted issuer to ask"));
  EXPECT_THAT(asked, IsEmpty());
}

}  // namespace
}  // namespace belpic::test
