#include "fixture.hpp"

namespace belpic::test {
namespace {

using Objects = ModuleTest;

TEST_P(OnBothApplets, AnAdultHasFiveCertificatesAndTwoKeyPairs) {
  const Session session = start(card_for());
  EXPECT_THAT(session.labels(CKO_CERTIFICATE),
              ElementsAre("Authentication", "Signature", "CA", "Root", "RRN"));
  EXPECT_THAT(session.labels(CKO_PUBLIC_KEY), ElementsAre("Authentication", "Signature"));
  EXPECT_THAT(session.labels(CKO_PRIVATE_KEY), IsEmpty());
  must(session.login(right_pin));
  EXPECT_THAT(session.labels(CKO_PRIVATE_KEY), ElementsAre("Authentication", "Signature"));
  EXPECT_EQ(session.find({}).size(), 2 + 2 + 5 + 3);
  for (const auto& [id, path] : std::map<std::uint8_t, std::string>{
           {2, "DF005038"}, {3, "DF005039"}, {4, "DF00503A"}, {6, "DF00503B"}, {8, "DF00503C"}}) {
    EXPECT_EQ(session.attribute(session.object(CKO_CERTIFICATE, KeyId{id}), CKA_VALUE),
              certificate_on(*card, path));
  }
}

TEST_P(OnBothApplets, ATeenagerHasOneKey) {
  const Session session = start_logged_in(card_for(HolderKind::teen));
  EXPECT_THAT(common_labels(session, CKO_CERTIFICATE), ElementsAre("Authentication", "CA", "Root"));
  EXPECT_THAT(common_labels(session, CKO_PRIVATE_KEY), ElementsAre("Authentication"));
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
}

TEST_P(OnBothApplets, AKidHasCaCertificatesAndNoKey) {
  const Session session = start_logged_in(card_for(HolderKind::kid));
  EXPECT_THAT(common_labels(session, CKO_CERTIFICATE), ElementsAre("CA", "Root"));
  EXPECT_THAT(common_labels(session, CKO_PUBLIC_KEY), IsEmpty());
  EXPECT_THAT(common_labels(session, CKO_PRIVATE_KEY), IsEmpty());
}

TEST_F(Objects, AResidentSignsLikeACitizen) {
  const Session session = start_logged_in(new_card({HolderKind::resident}));
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
}

TEST_F(Objects, PrivateKeysSayWhatClientsNeed) {
  const Session session = start_logged_in();
  const auto ordinary = session.object(CKO_PRIVATE_KEY, KeyId::authentication);
  const auto qualified = session.object(CKO_PRIVATE_KEY, KeyId::signature);
  EXPECT_EQ(session.attribute(ordinary, CKA_ALWAYS_AUTHENTICATE), Bytes{0});
  EXPECT_EQ(session.attribute(qualified, CKA_ALWAYS_AUTHENTICATE), Bytes{1});
  EXPECT_EQ(session.attribute(qualified, CKA_SIGN), Bytes{1});
  EXPECT_EQ(session.attribute(ordinary, CKA_SENSITIVE), Bytes{1});
  EXPECT_EQ(session.attribute(ordinary, CKA_EXTRACTABLE), Bytes{0});
  EXPECT_EQ(to_hex(session.attribute(ordinary, CKA_EC_PARAMS)), "06052B81040022");

  const Bytes info = card->contents().active_keys.at(0x82).public_key_info();
  EXPECT_EQ(to_hex(session.attribute(session.object(CKO_PUBLIC_KEY, KeyId::authentication),
                                     CKA_EC_POINT)),
            "0461" + to_hex(ByteView(info).last(97)));

  must(api.C_Logout(session.handle));
  EXPECT_EQ(api.C_GetAttributeValue(session.handle, ordinary, nullptr, 0),
            CKR_OBJECT_HANDLE_INVALID);
}

TEST_F(Objects, RsaKeysHaveTheirNumbers) {
  const Session session = start_logged_in(new_card({.applet = Applet::v1_7}));
  const auto key = session.object(CKO_PRIVATE_KEY, KeyId::signature);
  const Bytes modulus = session.attribute(key, CKA_MODULUS);
  EXPECT_EQ(modulus.size(), 256);
  EXPECT_THAT(to_hex(certificate(KeyId::signature)), HasSubstr(to_hex(modulus)));
  EXPECT_EQ(to_hex(session.attribute(key, CKA_PUBLIC_EXPONENT)), "010001");
  EXPECT_EQ(session.attribute(key, CKA_MODULUS_BITS), number(2048));
}

TEST_F(Objects, AQueryFillsInAllThatItCan) {
  const Session session = start_logged_in();
  const auto key = session.object(CKO_PRIVATE_KEY, KeyId::signature);
  for (const auto& [type, expected] :
       std::map<CK_ATTRIBUTE_TYPE, CK_RV>{{CKA_VALUE, CKR_ATTRIBUTE_SENSITIVE},
                                          {CKA_MODULUS, CKR_ATTRIBUTE_TYPE_INVALID},
                                          {CKA_LABEL, CKR_BUFFER_TOO_SMALL}}) {
    std::array<CK_BYTE, 9> values{};
    std::array<CK_ATTRIBUTE, 2> query{{{type, values.data(), 1}, {CKA_ID, &values[1], 8}}};
    EXPECT_EQ(api.C_GetAttributeValue(session.handle, key, query.data(), 2), expected);
    EXPECT_EQ(query[0].ulValueLen, CK_UNAVAILABLE_INFORMATION);
    EXPECT_EQ(values[1], 3);
  }
}

TEST_F(Objects, AreFoundAsClientsSearch) {
  const Session session = start();
  const auto wanted = session.object(CKO_CERTIFICATE, KeyId::signature);
  EXPECT_THAT(session.find({{CKA_ISSUER, session.attribute(wanted, CKA_ISSUER)},
                            {CKA_SERIAL_NUMBER, session.attribute(wanted, CKA_SERIAL_NUMBER)}}),
              ElementsAre(wanted));
  EXPECT_THAT(session.find({{CKA_CLASS, number(CKO_CERTIFICATE)},
                            {CKA_SUBJECT, session.attribute(wanted, CKA_SUBJECT)}}),
              ElementsAre(wanted));
  EXPECT_EQ(session.find({{CKA_ID, from_hex("0300000000000000")}}), session.find({{CKA_ID, {3}}}));
  EXPECT_THAT(session.find({{CKA_ID, from_hex("0300000000000001")}}), IsEmpty());
  EXPECT_EQ(session.find({{CKA_PROFILE_ID, number(CKP_PUBLIC_CERTIFICATES_TOKEN)}}).size(),
            testing_beid() ? 0 : 1);
  EXPECT_EQ(session.find({{CKA_LABEL, text("Baseline Provider")}}).size(), 1);

  CK_ATTRIBUTE valueless{CKA_LABEL, nullptr, 4};
  EXPECT_EQ(api.C_FindObjectsInit(session.handle, &valueless, 1), CKR_ATTRIBUTE_VALUE_INVALID);
  must(api.C_FindObjectsInit(session.handle, nullptr, 0));
  EXPECT_EQ(api.C_FindObjectsInit(session.handle, nullptr, 0), CKR_OPERATION_ACTIVE);
  must(api.C_SessionCancel(session.handle, CKF_FIND_OBJECTS));
  EXPECT_EQ(api.C_FindObjectsFinal(session.handle), CKR_OPERATION_NOT_INITIALIZED);
}

TEST_F(Objects, ACertificateFileOfZerosIsNoObject) {
  auto contents = issue();
  contents.files["DF00503B"] = Bytes(2500);
  contents.files.erase("DF00503C");
  EXPECT_THAT(start(make_card(contents)).labels(CKO_CERTIFICATE),
              ElementsAre("Authentication", "Signature", "CA"));
}

TEST_F(Objects, LabelsAndPathsComeFromTheDirectories) {
  auto contents = issue();
  Bytes& cdf = contents.files["DF005037"];
  cdf.at(6) = 'a';
  cdf.at(48) = 0x77;
  contents.files["DF005077"] = contents.files.extract("DF005038").mapped();
  contents.files["DF005031"].resize(24);  // no AODF entry, and no padding
  const Session session = start_logged_in(make_card(contents));
  const auto moved = session.object(CKO_CERTIFICATE, KeyId::authentication);
  EXPECT_EQ(session.attribute(moved, CKA_LABEL), text("authentication"));
  EXPECT_EQ(session.attribute(moved, CKA_VALUE), certificate_on(*card, "DF005077"));
}

TEST_F(Objects, AnUnknownAtrIsFoundThroughEfDir) {
  auto contents = issue();
  contents.atr = from_hex("3B 02 14 50");
  const Session session = start_logged_in(make_card(contents));
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
}

TEST_P(OnBothApplets, AQuirkyReaderChangesNothing) {
  const Session session = start_logged_in(card_for(), {.is_quirky = true});
  EXPECT_EQ(session.data("PHOTO_FILE"), card->contents().files.at("DF014035"));
  EXPECT_EQ(session.labels(CKO_CERTIFICATE).size(), certificate_count());
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
}

TEST_F(Objects, AreAllFoundThroughTheDirectoriesOfTheGovernmentsTestCards) {
  if (!exists(shared_folder())) {
    GTEST_SKIP() << "the specimens are not beside the project";
  }
  start();
  for (const char* const specimen : {"applet17-directory", "applet11-directory"}) {
    auto contents = issue({.applet = Applet::v1_7});
    contents.atr = from_hex("3B 02 14 50");  // so that EF(DIR) is read too
    for (const auto& file :
         std::filesystem::directory_iterator(shared_folder() / "specimens" / specimen)) {
      const std::string name = file.path().filename();
      contents.files.at(name.substr(4, name.find('-') - 4)) = text(contents_of(file));
    }
    desk.insert(0, make_card(contents));
    const Session session(api);
    must(session.login(right_pin));
    EXPECT_EQ(text_of(session.token().label).substr(0, 7), "BELPIC ");
    EXPECT_THAT(common_labels(session, CKO_PRIVATE_KEY),
                ElementsAre("Authentication", "Signature"));
    EXPECT_THAT(common_labels(session, CKO_CERTIFICATE),
                ElementsAre("Authentication", "Signature", "CA", "Root"));
  }
}

TEST_F(Objects, AuthoritiesHaveAPublicKeyOnlyForASearchThatNamesTheToken) {
  const Session session =
      start(make_card(issuer_for(Applet::v1_8).issue({.applet = Applet::v1_7})));
  const Query as_nss{{CKA_CLASS, number(CKO_PUBLIC_KEY)}, {CKA_ID, {4}}};
  EXPECT_THAT(session.find(as_nss), IsEmpty());
  EXPECT_THAT(session.labels(CKO_PUBLIC_KEY), ElementsAre("Authentication", "Signature"));

  const auto keys = session.find({{CKA_CLASS, number(CKO_PUBLIC_KEY)}, {CKA_TOKEN, {CK_TRUE}}});
  ASSERT_EQ(keys.size(), certificate_count());
  EXPECT_EQ(session.attribute(keys[0], CKA_KEY_TYPE), number(CKK_RSA));
  EXPECT_EQ(session.attribute(keys[2], CKA_KEY_TYPE), number(CKK_EC));
  CK_MECHANISM mechanism{CKM_ECDSA_SHA384};
  EXPECT_EQ(api.C_VerifyInit(session.handle, &mechanism, keys[2]), CKR_OK);
  EXPECT_EQ(session.attribute(keys[2], CKA_LABEL), text("CA"));
  EXPECT_THAT(to_hex(certificate_on(*card, "DF00503A")),
              HasSubstr(to_hex(session.attribute(keys[2], CKA_EC_POINT)).substr(4)));
}

}  // namespace
}  // namespace belpic::test
