#include "fixture.hpp"

// The bytes around a PDF's objects, and the limits.
namespace belpic::test {
namespace {

class Frames : public VerdictTest {
 protected:
  const std::string once = signed_by_ann().file();
  const std::string twice = signed_by_ann().sign(Contract::seller, signature_by(bob)).file();
};

TEST_F(Frames, PaddingIsNoChangeAndOtherBytesAreAFinding) {
  for (const std::string& padding :
       {std::string("\r\n"), std::string(5000, '\0'), std::string("%%EOF\n% saved\n\x1A")}) {
    EXPECT_THAT(verdict(twice + padding), StartsWith("valid"));
  }
  EXPECT_THAT(verdict(twice + "<html>Thank you</html>"), StartsWith("undecided stray_bytes"));
  const Judgement with_mark = judged("\xEF\xBB\xBF" + twice);
  EXPECT_THAT(told(with_mark.summary), StartsWith("undecided stray_bytes"));
  EXPECT_TRUE(with_mark.signatures.at(1).checks.integrity.holds());
}

TEST_F(Frames, ADownloadThatWasCutAnywhereSaysSo) {
  for (std::size_t size = 20; size < twice.size(); size += size + 50 < twice.size() ? 37U : 1U) {
    const std::string part = twice.substr(0, size);
    if (!trimmed(part).ends_with("%%EOF")) {
      EXPECT_THAT(verdict(part), StartsWith("undecided cut_short")) << size;
    }
  }
  EXPECT_THAT(verdict(twice.substr(0, twice.size() - 1)), StartsWith("undecided cut_short"));
  EXPECT_THAT(verdict(twice.substr(0, twice.size() - 900) + std::string(900, '\0')),
              StartsWith("undecided cut_short"));
}

TEST_F(Frames, AChangeIsNamedEvenIfItsAuthorDamagesTheFile) {
  const std::string changed =
      signed_by_ann().replace(Contract::content, "100", "900").save().file();
  EXPECT_THAT(verdict(changed.substr(0, changed.size() - 6)), StartsWith("invalid page_changed"));
  EXPECT_THAT(verdict(changed.substr(0, changed.rfind("startxref")) + "startxref\n7\n%%EOF"),
              StartsWith("invalid page_changed"));
}

TEST_F(Frames, WhatOnlyAReaderThatRebuildsTheTableWouldFindIsDamage) {
  const std::string stray =
      "\n4 0 obj\n" + stream_of("BT /F 24 Tf 70 760 Td (Pay 900) Tj ET") + "\nendobj\n";
  const std::string root_elsewhere = "\ntrailer <</Root 9 0 R>>\n";
  EXPECT_THAT(verdict(with_objects(once, {{40, "<<>>"}})), StartsWith("valid"));
  EXPECT_THAT(verdict(with_objects(once + stray, {{40, "<<>>"}})),
              StartsWith("undecided file_damaged"));
  std::string with_two_trailers = with_objects(once, {{40, "<<>>"}});
  EXPECT_THAT(
      verdict(with_two_trailers.insert(with_two_trailers.rfind("startxref"), root_elsewhere)),
      StartsWith("undecided file_damaged"));

  // The author hides it before the signature, and wakes it afterwards.
  contract.save().set(40, "<<>>\nendobj" + stray + "41 0 obj 1");
  const std::string primed = signed_by_ann().file();
  EXPECT_THAT(verdict(primed), StartsWith("valid"));
  EXPECT_THAT(verdict(primed + std::string(2000, ' ')), StartsWith("undecided file_damaged"));
  EXPECT_THAT(verdict(with_objects(primed, {}, "/Info 39 0 R")),
              StartsWith("undecided file_damaged"));
}

TEST_F(Frames, ATableThatBearsAnObjectsNumberHidesNoChangeBehindIt) {
  contract.replace(Contract::page, "<</Font<</F 5 0 R>>>>", " 12 0 R")
      .set(12, "<</Font<</F 13 0 R>>>>");
  contract.set(13, contract.objects().at(Contract::font));
  std::string file = signed_by_ann().file();
  ASSERT_TRUE(judged(with_objects(file, {{15, "1"}})).is_verified());
  const std::string previous = std::to_string(std::stoul(file.substr(file.rfind("startxref") + 9)));
  const std::string row = string_of(from_hex(fmt::format("01{:08X}", file.size())));
  file += "13 0 obj <</Type/Font/Subtype/Type1/BaseFont/Symbol>> endobj\n";
  file += fmt::format(
      "12 0 obj\n{}\nendobj\nstartxref\n{}\n%%EOF\n",
      stream_of(row, "/Type/XRef/W[1 4 0]/Index[13 1]/Size 15/Root 1 0 R/Prev " + previous),
      file.size());
  EXPECT_FALSE(judged(file).is_verified());
}

TEST_F(Frames, ASignatureMustCoverARevisionButForItsOwnGap) {
  const std::size_t range = once.find("[0 ", once.find("/ByteRange"));
  for (const std::string other : {"[1 ", "[0 9"}) {
    EXPECT_THAT(verdict(std::string(once).replace(range, other.size(), other)),
                StartsWith("invalid"));
  }
  EXPECT_THAT(verdict(Contract(contract)
                          .sign(Contract::buyer, {"/SubFilter/adbe.pkcs7.detached",
                                                  [this](const std::string&) {
                                                    return enveloped(ann, "something else");
                                                  }})
                          .file()),
              StartsWith("invalid other_content"));
}

TEST_F(Frames, AnOlderOrUnknownKindOfSignatureStillNamesItsSigner) {
  const Seal of_sha1{"/SubFilter/adbe.pkcs7.sha1", [this](const std::string& covered) {
                       return enveloped(
                           ann, string_of(crypto::digest(crypto::Hash::sha1, view_of(covered))));
                     }};
  const std::string old = Contract(contract).sign(Contract::buyer, of_sha1).file();
  EXPECT_THAT(verdict(old), StartsWith("undecided weak_hash"));
  EXPECT_THAT(verdict(replace_all(old, "Pay 100", "Pay 900")), StartsWith("invalid altered"));
  const Seal bare{"/SubFilter/adbe.x509.rsa_sha1/Cert<" + to_hex(ann.certificate) + '>',
                  [](const std::string&) { return tlv(0x04, "signature"); }};
  const Judgement unknown = judged(contract.sign(Contract::buyer, bare).file());
  EXPECT_THAT(told(unknown.summary), StartsWith("undecided unknown_format"));
  EXPECT_EQ(unknown.signatures.at(0).signer.value().name, "Ann");
}

TEST_F(Frames, TooManySignaturesOrRevisionsAreRefused) {
  std::string fields;
  for (int number = 0; number <= 256; ++number) {
    fields += fmt::format("<</FT/Sig/T({})/V<<>>>>", number);
  }
  EXPECT_THAT(verdict(with_objects("", one_page("", "/AcroForm<</Fields[" + fields + "]>>"))),
              HasSubstr("limit of 256 signatures"));
  std::string document = once;
  for (int revision = 0; revision <= 1000; ++revision) {
    document = with_objects(std::move(document), {{50, "1"}});
  }
  EXPECT_THAT(verdict(document), HasSubstr("1000 revisions"));
}

}  // namespace
}  // namespace belpic::test
