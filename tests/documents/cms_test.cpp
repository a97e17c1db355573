#include "crypto/encoding.hpp"
#include "evidence/signers.hpp"
#include "fixture.hpp"

namespace belpic::test {
namespace {

class Envelopes : public VerdictTest {
 protected:
  /// Each as `name verdict`.
  [[nodiscard]] std::vector<std::string> signers_of(const std::string& file) const {
    std::vector<std::string> all;
    for (const auto& one : judged(file).signatures) {
      all.push_back(one.signer.value_or(verifying::Person()).name + ' ' + name_of(one.verdict()));
    }
    return all;
  }

  static SignerStyle countersigned(const Holder& by, const std::string& error = "") {
    return {.unsigned_attributes = [=](const std::string& signature) {
      return attribute("countersignature",
                       signer_info(by, signature + error, {.is_counter_signature = true}));
    }};
  }
};

TEST_F(Envelopes, EachAlgorithmHoldsAndEachNoticesAChange) {
  using simulator::Key;
  const std::vector<std::pair<Key, SignerStyle>> ways{
      {Key::ec(256), {}},
      {Key::ec(256), {.has_attributes = false}},
      {Key::ec(256), {.algorithm = "0.4.0.127.0.7.1.1.4.1.3", .is_plain_ecdsa = true}},
      {Key::ec(521), {"SHA512", "0.4.0.127.0.7.1.1.4.1.5", true}},
      {Key::ec(384), {"SHA3-384", "id-ecPublicKey"}},
      {Key::rsa(2048), {"SHA224", "rsaEncryption"}},
      {Key::edwards("ED25519"), {"SHA512", "ED25519"}},
      {Key::edwards("ED25519"), {"SHA512", "ED25519", false, false}},
      {Key::edwards("ED448"), {"SHAKE256", "ED448"}}};
  for (const auto& [key, style] : ways) {
    const std::string file =
        enveloped(Holder("Ann", root, simulator::Purpose::signature, {}, key), "I agree.", style);
    EXPECT_THAT(verdict(file), StartsWith("valid")) << style.algorithm;
    EXPECT_THAT(verdict(replace_all(file, "agree", "AGREE")), StartsWith("invalid altered"));
    std::string forged = file;
    forged[forged.size() - 3] ^= 1;
    EXPECT_THAT(verdict(forged), StartsWith("invalid")) << style.algorithm;
  }
}

TEST_F(Envelopes, OnlyACheckThatWasMadeCanFail) {
  std::string unknown = enveloped(ann, "text", {.algorithm = "2.999.1"});
  unknown.back() ^= 1;
  EXPECT_THAT(verdict(unknown), StartsWith("undecided unknown_algorithm"));
  EXPECT_THAT(verdict(signed_data({"text", "", signer_info(ann, "text")})),
              StartsWith("undecided certificate_missing"));
  const Judgement old = judged(enveloped(ann, "text", {"SHA1", "ecdsa-with-SHA1"}));
  EXPECT_THAT(told(old.summary), StartsWith("undecided weak_hash"));
  EXPECT_TRUE(old.signatures.at(0).checks.integrity.holds());
}

TEST_F(Envelopes, ACounterSignatureIsJudgedAndShown) {
  ann.chain += bob.chain;
  const std::string file = enveloped(ann, "text", countersigned(bob));
  EXPECT_THAT(signers_of(file), ElementsAre("Ann valid", "Bob valid"));
  EXPECT_EQ(judged(file).signatures.at(1).countersigns, 0U);
  EXPECT_THAT(signers_of(enveloped(ann, "text", countersigned(bob, "!"))),
              ElementsAre("Ann valid", "Bob invalid"));
  EXPECT_THAT(
      signers_of(contract.sign(Contract::buyer, signature_by(ann, "", countersigned(bob))).file()),
      ElementsAre("Ann valid", "Bob valid"));
}

TEST_F(Envelopes, SoIsASignedFileInsideOne) {
  const std::string inner = enveloped(ann, "I agree.");
  EXPECT_THAT(signers_of(enveloped(bob, inner)), ElementsAre("Bob valid", "Ann valid"));
  const std::string altered = replace_all(inner, "agree", "AGREE");
  EXPECT_THAT(signers_of(enveloped(bob, altered)), ElementsAre("Bob valid", "Ann invalid"));
  EXPECT_THAT(signers_of(enveloped(bob, crypto::to_base64(view_of(altered)))),
              ElementsAre("Bob valid", "Ann invalid"));
  EXPECT_THAT(signers_of(enveloped(
                  bob, signed_by_ann().replace(Contract::content, "100", "900").save().file())),
              ElementsAre("Bob valid", "Ann invalid"));
  EXPECT_THAT(verdict(enveloped(bob, inner.substr(0, 300))), StartsWith("undecided unreadable"));
  for (const std::string& opaque : {contract.save().file(), detached_signature(ann, "text")}) {
    EXPECT_THAT(signers_of(enveloped(bob, opaque)), ElementsAre("Bob valid"));
  }
  std::string deep = inner;
  for (int layers = 1; layers <= 9; ++layers, deep = enveloped(bob, deep)) {
    EXPECT_THAT(verdict(deep), layers <= 8 ? StartsWith("valid")
                                           : StartsWith("undecided unreadable: it has more"));
  }
}

TEST_F(Envelopes, NothingThatAViewerWouldShowGoesUnsigned) {
  const std::string file = enveloped(ann, "a note");
  const std::string pdf = contract.save().file();
  const std::string armoured =
      "-----BEGIN CMS-----\n" + crypto::to_base64(view_of(file)) + "\n-----END CMS-----\n";
  const auto hiding = [this](const std::string& payload) {
    return enveloped(ann, "a note", {.unsigned_attributes = [=](const std::string&) {
                       return attribute("2.999.1", tlv(0x04, payload));
                     }});
  };
  const std::string far_behind = armoured + std::string(1024, '\n') + pdf;
  for (const std::string& two : {file + pdf, file + pdf.substr(9), hiding(pdf), far_behind}) {
    EXPECT_THAT(verdict(two), StartsWith("invalid other_document"));
  }
  EXPECT_THAT(verdict(file + "PK\3\4"), StartsWith("undecided stray_bytes"));
  EXPECT_THAT(verdict(file + std::string(4096, '\0') + "\r\n"), StartsWith("valid"));
  EXPECT_THAT(told(judged("Dear Bob,\n" + armoured).signatures.at(0).checks.changes),
              StartsWith("valid stray_bytes"));
  EXPECT_THAT(verdict(file.substr(0, file.size() - 1)), StartsWith("undecided cut_short"));
}

TEST_F(Envelopes, NoDamageMakesOtherContentValid) {
  ann.chain += bob.chain;
  const std::string file = enveloped(ann, "I agree.", countersigned(bob));
  expect_property([&] {
    const std::string other = string_of(damaged(
        to_bytes(view_of(any_of<std::string>({file, replace_all(file, "agree", "AGREE")})))));
    const Judgement judgement = judged(other);
    if (judgement.is_verified()) {
      RC_ASSERT(other.find("I agree.") != std::string::npos);
      RC_ASSERT(judgement.signatures.at(0).signer.value().name == "Ann");
    }
  });
}

TEST(RealTimestamps, AreSignedByTheCertificateInThem) {
  if (!exists(shared_folder())) {
    GTEST_SKIP() << "no specimens";
  }
  for (const std::string name : {"be", "fr", "unlisted"}) {
    const Bytes der =
        read_file(shared_folder() / "specimens/eu-signers" / (name + "-timestamp.tst"), 65536);
    const auto token = evidence::SignedData::parse(der).value();
    evidence::ValidationData data;
    collect_validation_data(token, data);
    const Bytes statement = evidence::joined_parts(token.content.value());
    EXPECT_EQ(signature_of(token.signers.at(0), token.content_type,
                           evidence::Content::of(statement), data.certificates())
                  .signer.integrity,
              evidence::Integrity::intact)
        << name;
  }
}

}  // namespace
}  // namespace belpic::test
