#include "fixture.hpp"

namespace belpic::test {
namespace {

using Signing = ModuleTest;

struct Recipe {
  Padding padding;
  const char* hash;
  bool caller_hashes = false;
};

const std::map<CK_MECHANISM_TYPE, Recipe>& recipes() {
  static const std::map<CK_MECHANISM_TYPE, Recipe> all{
      {CKM_ECDSA, {Padding::none, "SHA384", true}},
      {CKM_ECDSA_SHA256, {Padding::none, "SHA256"}},
      {CKM_ECDSA_SHA384, {Padding::none, "SHA384"}},
      {CKM_ECDSA_SHA512, {Padding::none, "SHA512"}},
      {CKM_ECDSA_SHA3_256, {Padding::none, "SHA3-256"}},
      {CKM_ECDSA_SHA3_384, {Padding::none, "SHA3-384"}},
      {CKM_ECDSA_SHA3_512, {Padding::none, "SHA3-512"}},
      {CKM_RSA_PKCS, {Padding::pkcs1, nullptr}},
      {CKM_SHA1_RSA_PKCS, {Padding::pkcs1, "SHA1"}},
      {CKM_SHA256_RSA_PKCS, {Padding::pkcs1, "SHA256"}},
      {CKM_SHA384_RSA_PKCS, {Padding::pkcs1, "SHA384"}},
      {CKM_SHA512_RSA_PKCS, {Padding::pkcs1, "SHA512"}},
      {CKM_RSA_PKCS_PSS, {Padding::pss, "SHA256", true}},
      {CKM_SHA1_RSA_PKCS_PSS, {Padding::pss, "SHA1"}},
      {CKM_SHA256_RSA_PKCS_PSS, {Padding::pss, "SHA256"}}};
  return all;
}

std::vector<CK_MECHANISM_TYPE> advertised(const Api& api) {
  std::vector<CK_MECHANISM_TYPE> types(32);
  CK_ULONG count = types.size();
  must(api.C_GetMechanismList(0, types.data(), &count));
  types.resize(count);
  std::erase_if(types, [&](CK_MECHANISM_TYPE type) {
    CK_MECHANISM_INFO info{};
    must(api.C_GetMechanismInfo(0, type, &info));
    return info.flags == CKF_DIGEST;
  });
  return types;
}

Bytes finish_in_parts(const Session& session, Bytes input) {
  must(session.api.C_SignUpdate(session.handle, input.data(), 3));
  must(session.api.C_SignUpdate(session.handle, nullptr, 0));
  must(session.api.C_SignUpdate(session.handle, &input[3], input.size() - 3));
  CK_ULONG size = 0;
  must(session.api.C_SignFinal(session.handle, nullptr, &size));
  Bytes signature(size);
  must(session.api.C_SignFinal(session.handle, signature.data(), &size));
  return signature;
}

bool signs_with(const Session& session, KeyId key, CK_MECHANISM_TYPE type, bool in_parts,
                const Bytes& certificate) {
  const Recipe& recipe = recipes().at(type);
  const Bytes message = text("I agree.");
  const Bytes input = recipe.caller_hashes
                          ? simulator::hash_of(EVP_get_digestbyname(recipe.hash), message)
                          : message;
  auto pss = type == CKM_SHA1_RSA_PKCS_PSS
                 ? CK_RSA_PKCS_PSS_PARAMS{CKM_SHA_1, CKG_MGF1_SHA1, 20}
                 : CK_RSA_PKCS_PSS_PARAMS{CKM_SHA256, CKG_MGF1_SHA256, 32};
  CK_MECHANISM mechanism =
      recipe.padding == Padding::pss ? CK_MECHANISM{type, &pss, sizeof pss} : CK_MECHANISM{type};
  must(session.begin(key, mechanism));
  must(key == KeyId::signature ? session.consent(right_pin) : CKR_OK);
  Bytes signature = in_parts ? finish_in_parts(session, input) : session.finish(input);
  const bool holds = signature_holds(certificate, recipe.padding, recipe.hash, message, signature);

  const auto verify = [&](Bytes data) {
    must(session.api.C_VerifyInit(session.handle, &mechanism, session.object(CKO_PUBLIC_KEY, key)));
    if (!in_parts) {
      return session.api.C_Verify(session.handle, data.data(), data.size(), signature.data(),
                                  signature.size());
    }
    must(session.api.C_VerifyUpdate(session.handle, data.data(), 3));
    must(session.api.C_VerifyUpdate(session.handle, &data[3], data.size() - 3));
    return session.api.C_VerifyFinal(session.handle, signature.data(), signature.size());
  };
  EXPECT_EQ(verify(input), CKR_OK);
  EXPECT_EQ(verify(Bytes(input.size(), 1)), CKR_SIGNATURE_INVALID);
  signature.pop_back();
  EXPECT_EQ(verify(input), CKR_SIGNATURE_LEN_RANGE);
  return holds;
}

TEST_P(OnBothApplets, EveryMechanismSignsAndVerifiesWithBothKeysWholeAndInParts) {
  const Session session = start_logged_in(card_for());
  const bool ec = GetParam() == Applet::v1_8;
  EXPECT_EQ(advertised(api).size(), ec ? 7 : 8);
  for (const CK_MECHANISM_TYPE type : advertised(api)) {
    CK_MECHANISM_INFO info{};
    must(api.C_GetMechanismInfo(0, type, &info));
    EXPECT_EQ(info.flags & (CKF_SIGN | CKF_HW | CKF_VERIFY), CKF_SIGN | CKF_HW);
    EXPECT_EQ(info.ulMaxKeySize, ec ? 384 : 2048);
    for (const KeyId key : {KeyId::authentication, KeyId::signature}) {
      EXPECT_TRUE(signs_with(session, key, type, false, certificate(key))) << type;
      EXPECT_TRUE(signs_with(session, key, type, true, certificate(key))) << type;
    }
  }
}

TEST_F(Signing, EcdsaTakesInputOfAnyLengthOnEveryCurve) {
  start();
  for (const int bits : {256, 384, 521}) {
    desk.insert(0, card = new_card({.curve_bits = bits}));
    const Session session(api);
    must(session.login(right_pin));
    for (const std::size_t size : {1U, 19U, 20U, 31U, 36U, 47U, 48U, 49U, 64U, 65U, 5000U}) {
      const Bytes input(size, 0xA7);
      must(session.begin(KeyId::authentication, {CKM_ECDSA}));
      if (bits == 521 && size > 64) {
        EXPECT_EQ(result_of([&] { static_cast<void>(session.finish(input)); }), CKR_DATA_LEN_RANGE);
      } else {
        EXPECT_TRUE(signature_holds(certificate(KeyId::authentication), Padding::none, nullptr,
                                    input, session.finish(input)))
            << bits << " bits, " << size << " bytes";
      }
    }
  }
}

TEST_F(Signing, AClientThatReadTheCertificateGetsEcdsaSignaturesOfOneSize) {
  start();
  for (const int bits : {256, 384, 521}) {
    desk.insert(0, card = new_card({.curve_bits = bits}));
    const Session session(api);
    must(session.login(right_pin));
    ASSERT_EQ(session.labels(CKO_CERTIFICATE).size(), certificate_count());
    for (int round = 0; round < 20; ++round) {
      const Bytes signature = session.sign(KeyId::authentication);
      EXPECT_TRUE(holds(KeyId::authentication, signature));
      EXPECT_TRUE(bits == 521 || signature.front() >> 7U != signature[signature.size() / 2] >> 7U);
    }
  }
}

TEST_F(Signing, RsaRefusesWhatTheCardCannotDo) {
  const Session session = start_logged_in(new_card({.applet = Applet::v1_7}));
  const auto begin_pss = [&](CK_MECHANISM_TYPE type, CK_RSA_PKCS_PSS_PARAMS pss) {
    return session.begin(KeyId::signature, {type, &pss, sizeof pss});
  };
  for (const CK_RV result : {begin_pss(CKM_RSA_PKCS_PSS, {CKM_SHA384, CKG_MGF1_SHA384, 48}),
                             begin_pss(CKM_RSA_PKCS_PSS, {CKM_SHA256, CKG_MGF1_SHA1, 32}),
                             begin_pss(CKM_RSA_PKCS_PSS, {CKM_SHA256, CKG_MGF1_SHA256, 20}),
                             begin_pss(CKM_SHA256_RSA_PKCS_PSS, {CKM_SHA_1, CKG_MGF1_SHA1, 20}),
                             session.begin(KeyId::signature, {CKM_RSA_PKCS_PSS})}) {
    EXPECT_EQ(result, CKR_MECHANISM_PARAM_INVALID);
  }
  EXPECT_EQ(session.begin(KeyId::signature, {CKM_ECDSA}), CKR_KEY_TYPE_INCONSISTENT);
  if (!testing_beid()) {
    EXPECT_EQ(begin_pss(CKM_SHA256_RSA_PKCS, {}), CKR_MECHANISM_PARAM_INVALID);
    EXPECT_EQ(session.begin(KeyId::signature, {CKM_SHA256_RSA_PKCS_PSS}),
              CKR_MECHANISM_PARAM_INVALID);
  }
  EXPECT_EQ(session.begin(KeyId::signature, {CKM_RSA_X_509}), CKR_MECHANISM_INVALID);

  must(begin_pss(CKM_RSA_PKCS_PSS, {CKM_SHA256, CKG_MGF1_SHA256, 32}));
  EXPECT_EQ(session.try_finish(), CKR_DATA_LEN_RANGE);
  must(session.begin(KeyId::authentication, {CKM_RSA_PKCS}));
  EXPECT_EQ(result_of([&] { static_cast<void>(session.finish(Bytes(246))); }), CKR_DATA_LEN_RANGE);
  must(session.begin(KeyId::authentication, {CKM_RSA_PKCS}));
  EXPECT_EQ(session.finish(Bytes(245)).size(), 256);
}

TEST_F(Signing, TheOldestAppletSignsAndIsNeverAskedForItsTries) {
  const Session session = start(new_card({.applet = Applet::v1_1}));
  EXPECT_EQ(session.token().flags & CKF_USER_PIN_COUNT_LOW, 0);
  EXPECT_EQ(pins_received(), 0);
  must(session.login(right_pin));
  EXPECT_THAT(advertised(api), Not(Contains(CKM_RSA_PKCS_PSS)));
  EXPECT_TRUE(signs_with(session, KeyId::authentication, CKM_SHA256_RSA_PKCS, true,
                         certificate(KeyId::authentication)));
  EXPECT_EQ(pins_received(), 1);
}

TEST_P(OnBothApplets, OneConsentGivesOneQualifiedSignature) {
  const Session session = start_logged_in(card_for());
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
  EXPECT_FALSE(armed());
  const int pins = pins_received();
  EXPECT_EQ(result_of([&] { static_cast<void>(session.sign(KeyId::signature)); }),
            CKR_USER_NOT_LOGGED_IN);
  EXPECT_EQ(pins_received(), pins);
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
}

TEST_F(Signing, AConsentBelongsToItsOperation) {
  const Session session = start_logged_in();
  const Session other(api);
  EXPECT_EQ(session.consent(right_pin), CKR_OPERATION_NOT_INITIALIZED);
  must(session.begin(KeyId::signature));
  must(session.consent(right_pin));
  EXPECT_FALSE(armed());
  must(other.begin(KeyId::signature));
  EXPECT_EQ(other.try_finish(), CKR_USER_NOT_LOGGED_IN);

  must(api.C_SessionCancel(session.handle, CKF_SIGN));
  must(session.begin(KeyId::signature));
  EXPECT_EQ(session.try_finish(), CKR_USER_NOT_LOGGED_IN);
}

TEST_F(Signing, ALogoutOrANewPinWithdrawsAConsent) {
  const Session session = start_logged_in();
  must(session.begin(KeyId::signature));
  must(session.consent(right_pin));
  must(api.C_Logout(session.handle));
  must(session.login(right_pin));
  EXPECT_EQ(session.try_finish(), CKR_USER_NOT_LOGGED_IN);

  must(session.begin(KeyId::signature));
  must(session.consent(right_pin));
  must(session.set_pin(right_pin, "5678"));
  EXPECT_EQ(session.try_finish(), CKR_USER_NOT_LOGGED_IN);
  EXPECT_EQ(tries(), 3);
}

TEST_F(Signing, AWrongConsentIsReportedAtOnceAndCanBeCorrected) {
  const Session session = start_logged_in();
  must(session.begin(KeyId::signature));
  EXPECT_EQ(session.consent("0000"), CKR_PIN_INCORRECT);
  EXPECT_EQ(tries(), 2);
  must(session.consent(right_pin));
  EXPECT_TRUE(holds(KeyId::signature, session.finish()));
}

TEST_F(Signing, QueriesAndShortBuffersKeepTheOperationAndItsConsent) {
  const Session session = start_logged_in();
  must(session.begin(KeyId::signature));
  must(session.consent(right_pin));
  Bytes message = text("message");
  CK_ULONG size = 0;
  must(api.C_Sign(session.handle, message.data(), message.size(), nullptr, &size));
  EXPECT_EQ(size, 96);
  Bytes small(size = 95);
  EXPECT_EQ(api.C_Sign(session.handle, message.data(), message.size(), small.data(), &size),
            CKR_BUFFER_TOO_SMALL);
  EXPECT_EQ(size, 96);
  EXPECT_EQ(session.labels(CKO_CERTIFICATE).size(), certificate_count());
  EXPECT_EQ(session.begin(KeyId::authentication), CKR_OPERATION_ACTIVE);
  EXPECT_TRUE(holds(KeyId::signature, session.finish()));
  EXPECT_EQ(session.try_finish(), CKR_OPERATION_NOT_INITIALIZED);
}

TEST_F(Signing, AnyOtherErrorEndsTheOperation) {
  const Session session = start_logged_in();
  CK_BYTE byte = 0;
  CK_ULONG size = 0;
  const std::vector<std::pair<std::function<CK_RV()>, CK_RV>> endings{
      {[&] { return api.C_Sign(session.handle, nullptr, 1, nullptr, &size); }, CKR_ARGUMENTS_BAD},
      {[&] { return api.C_SignFinal(session.handle, &byte, nullptr); }, CKR_ARGUMENTS_BAD},
      {[&] { return api.C_SignUpdate(session.handle, nullptr, 1); }, CKR_ARGUMENTS_BAD},
      {[&] { return api.C_SignUpdate(session.handle, &byte, 1) + session.try_finish(); },
       CKR_OPERATION_ACTIVE},
      {[&] { return api.C_SignInit(session.handle, nullptr, 0); }, CKR_OK}};
  for (const auto& [ending, expected] : endings) {
    must(session.begin(KeyId::authentication));
    EXPECT_EQ(ending(), expected);
    EXPECT_EQ(session.try_finish(), CKR_OPERATION_NOT_INITIALIZED);
  }
}

TEST_F(Signing, NeedsAPrivateKeyAndALogin) {
  const Session session = start_logged_in();
  CK_MECHANISM mechanism{CKM_ECDSA};
  const auto key = session.object(CKO_PRIVATE_KEY, KeyId::authentication);
  EXPECT_EQ(api.C_SignInit(session.handle, &mechanism, 0), CKR_KEY_HANDLE_INVALID);
  EXPECT_EQ(api.C_SignInit(session.handle, &mechanism,
                           session.object(CKO_PUBLIC_KEY, KeyId::authentication)),
            CKR_KEY_FUNCTION_NOT_PERMITTED);
  must(api.C_Logout(session.handle));
  EXPECT_EQ(api.C_SignInit(session.handle, &mechanism, key), CKR_USER_NOT_LOGGED_IN);
}

TEST_F(Signing, DigestsAreRightWholeAndInPartsAndCostNoCommand) {
  const Session session = start();
  std::map<CK_MECHANISM_TYPE, const char*> digests{
      {CKM_SHA_1, "SHA1"},        {CKM_SHA224, "SHA224"},     {CKM_SHA256, "SHA256"},
      {CKM_SHA384, "SHA384"},     {CKM_SHA512, "SHA512"},     {CKM_SHA3_224, "SHA3-224"},
      {CKM_SHA3_256, "SHA3-256"}, {CKM_SHA3_384, "SHA3-384"}, {CKM_SHA3_512, "SHA3-512"}};
  CK_MECHANISM mechanism{CKM_MD5};
  if (testing_beid()) {
    digests.insert({{CKM_MD5, "MD5"}, {CKM_RIPEMD160, "RIPEMD160"}});
  } else {
    EXPECT_EQ(api.C_DigestInit(session.handle, &mechanism), CKR_MECHANISM_INVALID);
  }
  Bytes message = text("I agree.");
  for (const auto& [type, name] : digests) {
    mechanism = {type};
    must(api.C_DigestInit(session.handle, &mechanism));
    EXPECT_EQ(api.C_DigestInit(session.handle, &mechanism), CKR_OPERATION_ACTIVE);
    CK_ULONG size = 0;
    must(api.C_Digest(session.handle, message.data(), message.size(), nullptr, &size));
    Bytes whole(size);
    must(api.C_Digest(session.handle, message.data(), message.size(), whole.data(), &size));
    EXPECT_EQ(whole, simulator::hash_of(EVP_get_digestbyname(name), message)) << name;

    must(api.C_DigestInit(session.handle, &mechanism));
    must(api.C_DigestUpdate(session.handle, message.data(), 3));
    must(api.C_DigestUpdate(session.handle, &message[3], 5));
    EXPECT_EQ(api.C_Digest(session.handle, message.data(), 3, nullptr, &size),
              CKR_OPERATION_ACTIVE);
    Bytes in_parts(size--);
    EXPECT_EQ(api.C_DigestFinal(session.handle, in_parts.data(), &size), CKR_BUFFER_TOO_SMALL);
    must(api.C_DigestFinal(session.handle, in_parts.data(), &size));
    EXPECT_EQ(in_parts, whole);
  }
  EXPECT_EQ(commands(), 0);
}

TEST_F(Signing, VerifyingNeedsNoLoginAndNoCommandOnceTheKeyIsFound) {
  const Session session = start_logged_in();
  Bytes signature = session.sign(KeyId::authentication);
  CK_MECHANISM mechanism{CKM_ECDSA_SHA384};
  EXPECT_EQ(api.C_VerifyInit(session.handle, &mechanism,
                             session.object(CKO_PRIVATE_KEY, KeyId::authentication)),
            CKR_KEY_FUNCTION_NOT_PERMITTED);
  must(api.C_Logout(session.handle));
  const auto key = session.object(CKO_PUBLIC_KEY, KeyId::authentication);
  static_cast<void>(commands());
  must(api.C_VerifyInit(session.handle, &mechanism, key));
  Bytes message = text("message");
  EXPECT_EQ(api.C_Verify(session.handle, message.data(), message.size(), signature.data(),
                         signature.size()),
            CKR_OK);
  EXPECT_EQ(commands(), 0);
}

}  // namespace
}  // namespace belpic::test
