#include "base/time_text.hpp"
#include "fixture.hpp"
#include "simulator/responder.hpp"
#include "simulator/revocation_list.hpp"

namespace belpic::test {
namespace {

using simulator::Purpose;
using std::chrono::days;

class ValidationData : public VerdictTest {
 protected:
  [[nodiscard]] Bytes answer_on(const Bytes& certificate, simulator::Standing standing,
                                days age = {}) const {
    simulator::Responder responder(root.party);
    responder.standing = standing;
    responder.age = age;
    return responder.answer_on(certificate, root.certificate);
  }

  [[nodiscard]] Bytes revoking(const Bytes& certificate, int reason = -1) const {
    return make_revocation_list(root.party, {{{certificate, days(7), reason}}});
  }

  [[nodiscard]] std::string storing(const std::string& key, const std::vector<Bytes>& items) const {
    return verdict(signed_by_ann().store(key, items).save().file());
  }

  static SignerStyle stamped_by(const simulator::Timestamper& service) {
    return {.unsigned_attributes = [service](const std::string& signature) {
      return attribute("id-smime-aa-timeStampToken",
                       string_of(service.token_for(view_of(signature))));
    }};
  }

  const Bytes ann_is_good = answer_on(ann.certificate, simulator::Standing::good);
  const Bytes ann_is_revoked = answer_on(ann.certificate, simulator::Standing::revoked, days(2));
};

TEST_F(ValidationData, AnAnswerOrListCountsIfTheIssuerGaveIt) {
  EXPECT_THAT(storing("/OCSPs", {ann_is_good}), StartsWith("valid reliable"));
  EXPECT_THAT(storing("/OCSPs", {ann_is_good, ann_is_revoked}), StartsWith("undecided revoked"));
  EXPECT_THAT(storing("/CRLs", {revoking(bob.certificate)}), StartsWith("valid reliable"));
  EXPECT_THAT(storing("/CRLs", {revoking(ann.certificate)}), StartsWith("undecided revoked"));
  const Holder namesake("Test Root");
  for (const Bytes& by_stranger :
       {simulator::Responder(namesake.party).answer_on(ann.certificate, root.certificate),
        simulator::Responder(bob.party).answer_on(ann.certificate, root.certificate),
        make_revocation_list(namesake.party, {{{ann.certificate}}}),
        answer_on(bob.certificate, simulator::Standing::revoked)}) {
    EXPECT_THAT(storing("/OCSPs", {by_stranger}), StartsWith("valid revocation_unchecked"));
  }
}

TEST_F(ValidationData, TheSignersOwnWordOnTheTimeMakesNoOldAnswerFresh) {
  contract.sign(Contract::buyer, signature_by(ann, "/M(D:20010101)"))
      .store("/OCSPs", {answer_on(ann.certificate, simulator::Standing::good, days(2))});
  EXPECT_THAT(verdict(contract.save().file()), StartsWith("valid revocation_outdated"));
}

TEST_F(ValidationData, ARevocationIsFoundWhereverItLies) {
  const std::string answer = string_of(ann_is_revoked);
  const std::string list = string_of(revoking(ann.certificate));
  const auto in_attribute = [&](const char* type, int tag, const std::string& item) {
    return enveloped(ann, "text", {.unsigned_attributes = [=](const std::string&) {
                       return attribute(type, tlv(0x30, tlv(tag, tlv(0x30, item))));
                     }});
  };
  const auto among_lists = [&](const std::string& item) {
    return signed_data({"text", ann.chain, signer_info(ann, "text"), item});
  };
  Contract only_listed_for_its_signature = signed_by_ann();
  only_listed_for_its_signature.add_entries(
      Contract::catalogue,
      "/DSS<</VRI<</AB<</OCSP[" + only_listed_for_its_signature.add(stream_of(answer)) + "]>>>>>>");
  Contract dropped_later = Contract(contract).store("/OCSPs", {ann_is_revoked});
  dropped_later.sign(Contract::buyer, signature_by(ann)).store("/OCSPs", {ann_is_good});
  for (const std::string& file :
       {among_lists(list), among_lists(tlv(0xA1, object_identifier("1.3.6.1.5.5.7.16.2") + answer)),
        in_attribute("id-smime-aa-ets-revocationValues", 0xA0, list),
        in_attribute("1.2.840.113583.1.1.8", 0xA1, answer),
        only_listed_for_its_signature.save().file(), dropped_later.save().file()}) {
    EXPECT_THAT(verdict(file), StartsWith("undecided revoked"));
  }
}

TEST_F(ValidationData, WhatCannotBeReadIsNotTakenForSilence) {
  Bytes list = revoking(ann.certificate);
  list.resize(list.size() - 9);
  EXPECT_THAT(storing("/CRLs", {list}), StartsWith("undecided revocation_unreadable"));
  EXPECT_THAT(storing("/CRLs", {list, ann_is_good}), StartsWith("valid reliable"));
  EXPECT_THAT(storing("/OCSPs", {from_hex("30030A0103")}),
              StartsWith("valid revocation_unchecked"));
  Contract packed = signed_by_ann();
  packed.add_entries(Contract::catalogue,
                     "/DSS<</CRLs[" + packed.add(stream_of("x", "/Filter/Other")) + "]>>");
  EXPECT_THAT(verdict(packed.save().file()), StartsWith("undecided revocation_unreadable"));
}

TEST_F(ValidationData, AListVouchesOnlyForWhatItCovers) {
  ann = Holder("Ann", root, Purpose::signature,
               {.extensions = {{"crlDistributionPoints", "URI:http://crl.invalid/1"}}});
  for (const auto& [name, value, covers] :
       {std::tuple("issuingDistributionPoint", "critical,fullname:URI:http://crl.invalid/1", true),
        {"issuingDistributionPoint", "critical,fullname:URI:http://crl.invalid/2", false},
        {"issuingDistributionPoint", "critical,onlyuser:TRUE", true},
        {"issuingDistributionPoint", "critical,onlyCA:TRUE", false},
        {"issuingDistributionPoint", "critical,onlysomereasons:keyCompromise", false},
        {"2.5.29.27", "critical,ASN1:INTEGER:1", false},
        {"2.999.1", "critical,ASN1:NULL", false}}) {
    EXPECT_THAT(
        storing("/CRLs", {make_revocation_list(root.party, {.extensions = {{name, value}}})}),
        StartsWith(covers ? "valid reliable" : "valid revocation_unchecked"))
        << value;
  }
}

TEST_F(ValidationData, AListThatWasMadeAfterACertificateExpiredSaysNothingOfIt) {
  clock.age = days(300);
  contract.sign(Contract::buyer,
                signature_by(Holder("Old", root, Purpose::signature, {.is_expired = true}), "",
                             stamped_by(clock)));
  const auto with_list = [this](const simulator::Extensions& extensions) {
    return verdict(
        contract.store("/CRLs", {make_revocation_list(root.party, {.extensions = extensions})})
            .save()
            .file());
  };
  EXPECT_THAT(with_list({}), StartsWith("valid revocation_unchecked"));
  EXPECT_THAT(with_list({{"2.5.29.60", "ASN1:GENTIME:20100101000000Z"}}),
              StartsWith("valid reliable"));
}

TEST_F(VerdictTest, EachStepMakesASignatureLastLonger) {
  const auto lasts = [this](const Contract& document) {
    const auto [level, until] = judged(document.file()).signatures.at(0).durability;
    return fmt::format("{} {}", name_of(level),
                       until ? (*until - present_second()) / std::chrono::days(360) : -1);
  };
  const auto service_for = [this](int years) {
    return simulator::Timestamper(root.party, {.years_left = years});
  };
  Contract document = signed_by_ann();
  EXPECT_EQ(lasts(document), "B-B 9");
  EXPECT_EQ(lasts(document.sign(document.add_signature_field(), timestamp_by(own_clock))), "B-B 9");
  EXPECT_EQ(lasts(document.sign(document.add_signature_field(), timestamp_by(service_for(12)))),
            "B-T 12");
  EXPECT_EQ(
      lasts(document
                .store(
                    "/OCSPs",
                    {simulator::Responder(root.party).answer_on(ann.certificate, root.certificate)})
                .save()),
      "B-LT 12");
  EXPECT_EQ(lasts(document.sign(document.add_signature_field(), timestamp_by(service_for(20)))),
            "B-LTA 20");
  EXPECT_EQ(lasts(document.replace(Contract::price, "/V(100)", "/V(900)").save()), "B-LTA -1");
}

TEST_F(ValidationData, OnlyATrustedServiceThatStillHoldsRescuesARevokedSigner) {
  clock.age = own_clock.age = days(30);
  const auto stamped = [this](const simulator::Timestamper& service, std::vector<Bytes> lists) {
    lists.push_back(revoking(ann.certificate));
    return judged(Contract(contract)
                      .sign(Contract::buyer, signature_by(ann, "", stamped_by(service)))
                      .store("/CRLs", lists)
                      .save()
                      .file());
  };
  EXPECT_THAT(told(stamped(clock, {}).summary), StartsWith("valid reliable"));
  EXPECT_THAT(told(stamped(clock, {revoking(clock.certificate, 4)}).summary),
              StartsWith("valid reliable"));
  EXPECT_THAT(told(stamped(clock, {revoking(clock.certificate)}).summary),
              StartsWith("undecided revoked"));
  const Judgement unknown = stamped(own_clock, {});
  EXPECT_THAT(told(unknown.summary), StartsWith("undecided revoked"));
  EXPECT_EQ(unknown.signatures.at(0).timestamps.at(0).service.value().name, "Simulated Clock");
  clock.age = days(1);
  EXPECT_THAT(told(stamped(clock, {}).summary), StartsWith("invalid revoked"));
}

TEST_F(ValidationData, EachTimestampIsCarriedByTheNext) {
  simulator::Timestamper retired(root.party, {.is_expired = true});
  retired.age = days(300);
  contract.sign(Contract::buyer,
                signature_by(Holder("Old", root, Purpose::signature, {.is_expired = true})));
  contract.sign(contract.add_signature_field(), timestamp_by(retired));
  EXPECT_THAT(verdict(contract.file()), StartsWith("undecided expired"));
  const auto renewed = [this](const simulator::Timestamper& service) {
    Contract copy = contract;
    return judged(copy.sign(copy.add_signature_field(), timestamp_by(service)).file());
  };
  EXPECT_THAT(told(renewed(clock).summary), StartsWith("undecided expired"));
  clock.age = own_clock.age = days(250);
  EXPECT_THAT(told(renewed(own_clock).summary), StartsWith("undecided expired"));
  const Judgement lasting = renewed(clock);
  EXPECT_TRUE(lasting.is_verified());
  EXPECT_EQ(lasting.signatures.at(0).time.value().when, lasting.signatures.at(1).time.value().when);
}

TEST_F(ValidationData, ATimestampSpoilsAFileOnlyIfItIsBroken) {
  Contract stamped = signed_by_ann();
  stamped.sign(stamped.add_signature_field(), timestamp_by(own_clock));
  const Judgement judgement = judged(stamped.file());
  EXPECT_TRUE(judgement.is_verified());
  EXPECT_FALSE(judgement.signatures.at(0).time);
  EXPECT_EQ(judgement.signatures.at(1).verdict(), Verdict::undecided);
  EXPECT_THAT(verdict(replace_all(stamped.file(), "(New", "(Now")), StartsWith("invalid altered"));
  contract.sign(contract.add_signature_field(), timestamp_by(clock));
  EXPECT_THAT(verdict(contract.file()), StartsWith("undecided not_signed"));
}

TEST_F(ValidationData, AnyDamageToAnAnswerOrListIsJudged) {
  expect_property(
      [this] {
        const Bytes item = damaged(any_of<Bytes>(
            {answer_on(ann.certificate, simulator::Standing::revoked), revoking(ann.certificate)}));
        const Judgement judgement = judged(signed_by_ann().store("/CRLs", {item}).save().file());
        RC_ASSERT(judgement.is_readable);
        RC_ASSERT(!judgement.signatures.at(0).checks.revocation.holds());
      },
      150);
}

}  // namespace
}  // namespace belpic::test
