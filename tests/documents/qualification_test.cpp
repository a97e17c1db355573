#include "lists_fixture.hpp"
#include "simulator/responder.hpp"
#include "verdicts/verdict_report.hpp"

namespace belpic::test {
namespace {

using Entry = TrustedList::Entry;

class Qualified : public ListsTest {
 protected:
  /// With the issuer listed thus, the present entry first.
  std::string under(const std::vector<Entry>& history, const Holder& signer) {
    dutch.services[0].history = history;
    install();
    return standing(signer);
  }

  static std::string criteria(const std::string& assertion, const std::string& parts = "") {
    return "<CriteriaList assert=\"" + assertion + "\">" + parts + "</CriteriaList>";
  }

  static Entry saying(const std::string& qualifiers, const std::string& which = criteria("all")) {
    Entry entry;
    entry.rules.emplace_back(qualifiers, which);
    return entry;
  }

  static Entry entry_of(const std::string& type, const std::string& status = "granted",
                        std::chrono::seconds age = days(730)) {
    Entry entry;
    entry.type = type;
    entry.status = status;
    entry.age = age;
    return entry;
  }

  [[nodiscard]] std::string timestamped(const Holder& signer) const {
    return enveloped(signer, "text", {.unsigned_attributes = [this](const std::string& signature) {
                       return attribute("id-smime-aa-timeStampToken",
                                        string_of(clock.token_for(view_of(signature))));
                     }});
  }

  [[nodiscard]] std::string words_on(const std::string& document) const {
    return verdicts::verdict_text({}, judged(document));
  }

  Holder plain = signer_with({});
  Holder daan = signer_with({"1", "4"});
};

TEST_F(Qualified, ByWhatTheCertificateSays) {
  install();
  for (const auto& [statements, expected] : std::map<std::vector<std::string>, std::string>{
           {{"1", "4"}, "qualified_signature"},
           {{"1", "4", "6.1"}, "qualified_signature"},
           {{"1", "4", "6.2"}, "qualified_seal"},
           {{"1", "4", "6.1", "6.2"}, "qualified_signature"},
           {{"1", "6.2"}, "qualified_certificate"},
           {{"1", "4", "6.3"}, "not_qualified"},
           {{"1", "4", "7"}, "not_qualified"},
           {{"4", "6.1"}, "not_qualified"},
           {{}, "not_qualified"}}) {
    EXPECT_EQ(standing(signer_with(statements)), "trusted " + expected) << joined(statements, " ");
  }
  // The usage of a key for logging in will do for a qualified certificate, and for no other.
  EXPECT_EQ(standing(signer_with({"1", "4", "6.2"}, {}, simulator::Purpose::authentication)),
            "trusted qualified_seal");
  EXPECT_EQ(standing(signer_with({}, {}, simulator::Purpose::authentication)),
            "not_for_signing not_qualified");
}

TEST_F(Qualified, ByTheServicesTypeAndStatus) {
  for (const auto& [type, status, expected] : std::vector<std::array<std::string, 3>>{
           {"CA/QC", "granted", "trusted qualified_signature"},
           {"CA/QC", "recognisedatnationallevel", "trusted not_qualified"},
           {"CA/PKC", "setbynationallaw", "trusted not_qualified"},
           {"CA/PKC", "granted", "trusted not_qualified"},
           {"CA/QC", "withdrawn", "unknown_issuer not_qualified"},
           {"CA/PKC", "deprecatedatnationallevel", "unknown_issuer not_qualified"},
           {"CA/QC", "accredited", "unknown_issuer not_qualified"},
           {"TSA/QTST", "granted", "unknown_issuer not_qualified"},
           {"Certstatus/OCSP/QC", "granted", "unknown_issuer not_qualified"},
           {"EDS/Q", "granted", "unknown_issuer not_qualified"}}) {
    EXPECT_EQ(under({entry_of(type, status)}, daan), expected) << type << ' ' << status;
  }
  Entry narrow;
  narrow.purposes = {"ForeSeals"};
  EXPECT_EQ(under({narrow}, daan), "trusted not_qualified");
  narrow.purposes = {"ForWebSiteAuthentication"};
  EXPECT_EQ(under({narrow}, daan), "unknown_issuer not_qualified");
}

TEST_F(Qualified, ByTheListsQualifiers) {
  for (const auto& [qualifiers, signer, expected] :
       std::vector<std::tuple<std::string, const Holder*, std::string>>{
           {"NotQualified", &daan, "not_qualified"},
           {"QCStatement", &plain, "qualified_certificate"},
           {"QCStatement QCWithQSCD", &plain, "qualified_signature"},
           {"QCStatement QCQSCDManagedOnBehalf QCForESeal", &plain, "qualified_seal"},
           {"QCWithQSCD QCForESig", &plain, "not_qualified"},
           {"QCNoQSCD", &daan, "qualified_certificate"},
           {"QCQSCDStatusAsInCert QCForESig", &daan, "qualified_signature"},
           {"QCForWSA", &daan, "not_qualified"},
           {"QCForLegalPerson", &daan, "not_qualified"},
           {"QCForLegalPerson QCForESeal", &daan, "qualified_seal"}}) {
    EXPECT_EQ(under({saying(qualifiers)}, *signer), "trusted " + expected) << qualifiers;
  }
}

TEST_F(Qualified, AQualifierHoldsOnlyWhereItsCriteriaDo) {
  const auto item = [](const std::string& name, const std::string& identifier) {
    return fmt::format(
        R"(<{0}><Identifier xmlns="http://uri.etsi.org/01903/v1.3.2#">{1}</Identifier></{0}>)",
        name, identifier);
  };
  const auto other = [&](const std::string& kind, const std::string& items) {
    return fmt::format(
        R"(<otherCriteriaList><{0} xmlns="http://uri.etsi.org/02231/v2/additionaltypes#">{1}</{0}></otherCriteriaList>)",
        kind, items);
  };
  const auto bit = [](const char* name, const char* value) {
    return fmt::format(R"(<KeyUsageBit name="{}">{}</KeyUsageBit>)", name, value);
  };
  const std::string yes = "<KeyUsage>" + bit("nonRepudiation", "true") +
                          bit("digitalSignature", "false") + "</KeyUsage>";
  const std::string no =
      "<KeyUsage>" + bit("nonRepudiation", "true") + bit("keyAgreement", "1") + "</KeyUsage>";
  const std::string policy = "<PolicySet>" + item("PolicyIdentifier", "urn:oid:1.2.3");
  const Holder signer =
      signer_with({"1", "4"}, {.extensions = {{"certificatePolicies", "DER:3006300406022A03"}}});
  for (const auto& [which, applies] : std::vector<std::pair<std::string, bool>>{
           {criteria("all", yes), true},
           {criteria("all", yes + no), false},
           {criteria("atLeastOne", no + yes), true},
           {criteria("atLeastOne", no), false},
           {criteria("none", no), true},
           {criteria("none", no + yes), false},
           {criteria("all", yes + criteria("none", yes)), false},
           {criteria("all", policy + "</PolicySet>"), true},
           {criteria("all", policy + item("PolicyIdentifier", "1.2.4") + "</PolicySet>"), false},
           {criteria("all", other("ExtendedKeyUsage", item("KeyPurposeId", "1.3.6.1.5.5.7.3.4"))),
            true},
           {criteria("all", other("ExtendedKeyUsage", item("KeyPurposeId", "1.3.6.1.5.5.7.3.1"))),
            false},
           {criteria("all", other("CertSubjectDNAttribute", item("AttributeOID", "2.5.4.3"))),
            true},
           {criteria("all", other("CertSubjectDNAttribute", item("AttributeOID", "2.5.4.97"))),
            false},
           {criteria("all", other("Unheard", "")), false}}) {
    EXPECT_EQ(under({saying("QCForESeal", which)}, signer),
              applies ? "trusted qualified_seal" : "trusted qualified_signature")
        << which;
  }
}

TEST_F(Qualified, BothWhenItWasIssuedAndWhenItSigned) {
  EXPECT_EQ(under({entry_of("CA/QC", "granted", days(30))}, daan), "trusted not_qualified");
  Entry for_seals = saying("QCForESeal");
  for_seals.age = days(30);
  EXPECT_EQ(under({for_seals, {}}, daan), "trusted not_qualified");
  EXPECT_EQ(under({entry_of("CA/QC", "withdrawn", days(30)), {}}, daan),
            "issuer_withdrawn not_qualified");
  EXPECT_THAT(verdict(enveloped(daan, "text")), StartsWith("undecided issuer_withdrawn"));

  clock.age = days(60);
  EXPECT_EQ(standing(timestamped(daan)), "issuer_withdrawn not_qualified");
  dutch.services.push_back({clock.certificate, {entry_of("TSA/QTST")}});
  install();
  EXPECT_EQ(standing(timestamped(daan)), "trusted qualified_signature");
}

TEST_F(Qualified, UnderTheDirectiveOfBefore2016) {
  const auto since_regulation = present_second() - trust::start_of_regulation;
  const auto before = std::chrono::ceil<days>(since_regulation) + days(100);
  const Holder old = signer_with(
      {}, {.extensions = {{"certificatePolicies", "DER:300A3008060604008B300101"}}, .age = before});
  const Entry granted = entry_of("CA/QC", "granted", since_regulation - std::chrono::minutes(1));
  for (const char* const status : {"undersupervision", "supervisionincessation", "accredited"}) {
    Entry then = entry_of("CA/QC", status, before + days(100));
    then.purposes.clear();
    EXPECT_EQ(under({granted, then}, old), "trusted qualified_signature") << status;
    EXPECT_EQ(under({then}, old), "issuer_withdrawn not_qualified") << status;
  }
  EXPECT_EQ(under({granted, entry_of("CA/QC", "supervisionrevoked", before + days(100))}, old),
            "trusted not_qualified");
  EXPECT_EQ(standing(signer_with(
                {}, {.extensions = {{"certificatePolicies", "DER:300A3008060604008B300101"}}})),
            "trusted not_qualified");
}

TEST_F(Qualified, NotWhereEntriesDisagreeOrTheListIsOldOrMissing) {
  dutch.services.push_back({issuer.certificate, {saying("NotQualified")}});
  dutch.services.push_back({Holder("Dutch CA").certificate});  // The same name, and another key.
  install();
  EXPECT_EQ(standing(daan), "trusted unknown");

  dutch.services.resize(1);
  ++dutch.sequence;
  dutch.age = days(200);
  install();
  EXPECT_EQ(standing(daan), "trusted unknown");
  EXPECT_THAT(words_on(enveloped(daan, "text")),
              HasSubstr("(Netherlands) that has been out of date since"));
  terms.as_of = present_second() - days(100);
  EXPECT_EQ(standing(daan), "trusted qualified_signature");

  remove(store.path / "lists");
  served.erase("/be");
  EXPECT_THAT(update(), StartsWith("BE"));
  Holder belgian_issuer("Belgian CA");
  belgian_issuer.party.name.emplace_back("C", "BE");
  EXPECT_EQ(standing(Holder("Lotte", belgian_issuer)), "unknown_issuer unknown");
  EXPECT_THAT(words_on(enveloped(Holder("Lotte", belgian_issuer), "text")),
              HasSubstr("run belpic trust update"));
  EXPECT_THAT(words_on(enveloped(ann, "text")), Not(HasSubstr("trust update")));
}

TEST_F(Qualified, ATimestampByItsOwnEntryOrItsIssuers) {
  const auto proof = [this](const Bytes& listed, const std::vector<Entry>& history) {
    belgian.services = {{listed, history}};
    install();
    const verifying::JudgedTimestamp stamp =
        judged(timestamped(daan)).signatures.at(0).timestamps.at(0);
    return fmt::format("{} {}", name_of(stamp.proof.code), name_of(stamp.qualification.kind));
  };
  clock.age = days(60);
  EXPECT_EQ(proof(clock.certificate, {entry_of("TSA/QTST")}), "time_proven qualified_timestamp");
  EXPECT_EQ(proof(root.certificate, {entry_of("TSA/QTST")}), "time_proven qualified_timestamp");
  EXPECT_EQ(proof(clock.certificate, {entry_of("TSA", "recognisedatnationallevel")}),
            "time_proven not_qualified");
  EXPECT_EQ(proof(clock.certificate, {entry_of("TSA/TSS-QC", "recognisedatnationallevel")}),
            "time_proven not_qualified");
  EXPECT_EQ(proof(root.certificate, {{}}), "unknown_service not_qualified");
  EXPECT_EQ(proof(clock.certificate, {entry_of("TSA/QTST", "granted", days(30))}),
            "issuer_withdrawn not_qualified");
  EXPECT_EQ(
      proof(clock.certificate, {entry_of("TSA/QTST", "withdrawn", days(30)), entry_of("TSA/QTST")}),
      "issuer_withdrawn not_qualified");
  // Whoever has its key can write it a new certificate, but the listed one's dates count.
  const Bytes expired = make_certificate(clock.party, root.party, simulator::Purpose::timestamping,
                                         0, {.is_expired = true});
  EXPECT_THAT(proof(expired, {entry_of("TSA/QTST")}), StartsWith("expired"));
}

TEST_F(Qualified, IsSaidPlainlyOnlyOfASoundSignatureThatWasNotRevoked) {
  install();
  const simulator::Responder responder(issuer.party);
  const auto confirmed = [&](const Holder& signer) {
    return Contract(contract)
        .sign(Contract::buyer, signature_by(signer))
        .store("/OCSPs", {responder.answer_on(signer.certificate, issuer.certificate)})
        .save();
  };
  EXPECT_THAT(words_on(confirmed(daan).file()),
              HasSubstr("can be relied on. It has a qualified signature, which counts as "
                        "handwritten throughout the EU."));
  EXPECT_THAT(words_on(confirmed(signer_with({"1", "4", "6.2"})).file()),
              HasSubstr("a qualified seal of Example Ltd"));

  const std::string altered = replace_all(confirmed(daan).file(), "Pay 100", "Pay 900");
  EXPECT_EQ(standing(altered), "trusted qualified_signature");
  EXPECT_THAT(words_on(altered),
              ::testing::AllOf(HasSubstr("does not count as such"), Not(HasSubstr("handwritten"))));
  EXPECT_THAT(words_on(enveloped(daan, "text")),
              ::testing::AllOf(HasSubstr("still to check"), Not(HasSubstr("handwritten"))));
}

TEST_F(Qualified, AResponderOnTheListAnswersForItsProvidersIssuer) {
  const simulator::Responder responder(Holder("Elsewhere").party);
  const std::string document =
      Contract(contract)
          .sign(Contract::buyer, signature_by(daan))
          .store("/OCSPs", {responder.answer_on(daan.certificate, issuer.certificate)})
          .save()
          .file();
  belgian.services = {{responder.certificate, {entry_of("Certstatus/OCSP/QC")}}};
  install();
  EXPECT_THAT(verdict(document), StartsWith("valid revocation_unchecked"));
  dutch.services.push_back(belgian.services[0]);
  install();
  EXPECT_THAT(verdict(document), StartsWith("valid reliable"));
}

}  // namespace
}  // namespace belpic::test
