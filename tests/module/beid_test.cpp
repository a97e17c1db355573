#include <dlfcn.h>

#include "fixture.hpp"

// What libbeidpkcs11.so.0 does differently.
namespace belpic::test {
namespace {

using BeidOnly = WithDialog;

struct DeskKind {
  Applet applet;
  bool has_pad;
};

class BeidOnlyOnEveryDesk : public WithDialog, public ::testing::WithParamInterface<DeskKind> {
 protected:
  Session start_with_holder() {
    const Session session =
        start(new_card({.applet = GetParam().applet}), {.has_keypad = GetParam().has_pad});
    reader->keypad().always_enter({.pins = {right_pin}});
    will_answer("1234\n");
    return session;
  }
};

INSTANTIATE_TEST_SUITE_P(Desks, BeidOnlyOnEveryDesk,
                         ::testing::Values(DeskKind{Applet::v1_8, false},
                                           DeskKind{Applet::v1_8, true},
                                           DeskKind{Applet::v1_7, false},
                                           DeskKind{Applet::v1_7, true}),
                         [](const auto& test) {
                           return std::string(test.param.applet == Applet::v1_8 ? "18" : "17") +
                                  (test.param.has_pad ? "Pinpad" : "Dialog");
                         });

/// The calls of Web eID's card library, from dlopen to dlclose.
Bytes sign_as_web_eid(const Bytes& certificate, CK_MECHANISM mechanism, Bytes input) {
  void* const library = dlopen(module_file().c_str(), RTLD_LOCAL | RTLD_NOW);
  CK_FUNCTION_LIST* functions = nullptr;
  must(reinterpret_cast<CK_C_GetFunctionList>(dlsym(library, "C_GetFunctionList"))(&functions));
  const Api& api = *reinterpret_cast<const Api*>(functions);  // 3.0 only adds to the table.
  must(api.C_Initialize(nullptr));
  const Finally end([&] {
    EXPECT_EQ(api.C_Finalize(nullptr), CKR_OK);
    dlclose(library);
  });

  Session session(api);
  static_cast<void>(session.token());
  Bytes id;
  for (const CK_OBJECT_HANDLE found : session.find({{CKA_CLASS, number(CKO_CERTIFICATE)}})) {
    id = session.attribute(found, CKA_VALUE) == certificate ? session.attribute(found, CKA_ID) : id;
  }
  must(api.C_CloseSession(session.handle));

  must(api.C_OpenSession(0, CKF_SERIAL_SESSION, nullptr, nullptr, &session.handle));
  const auto keys = session.find({{CKA_CLASS, number(CKO_PRIVATE_KEY)}, {CKA_ID, id}});
  must(keys.size() == 1 ? CKR_OK : CKR_KEY_HANDLE_INVALID);
  must(api.C_SignInit(session.handle, &mechanism, keys.front()));
  CK_ULONG size = 0;
  must(api.C_Sign(session.handle, input.data(), input.size(), nullptr, &size));
  Bytes signature(size);
  must(api.C_Sign(session.handle, input.data(), input.size(), signature.data(), &size));
  EXPECT_THAT(api.C_Logout(session.handle), ::testing::AnyOf(CKR_OK, CKR_USER_NOT_LOGGED_IN));
  must(api.C_CloseSession(session.handle));
  return signature;
}

TEST_P(BeidOnlyOnEveryDesk, WebEidSignsWithBothKeys) {
  start_with_holder();
  must(api.C_Finalize(nullptr));
  const bool ec = GetParam().applet == Applet::v1_8;
  const Bytes input(48, 0x5A);
  for (const KeyId key : {KeyId::authentication, KeyId::signature}) {
    const int before = prompts();
    const Bytes signature =
        sign_as_web_eid(certificate(key), {ec ? CKM_ECDSA : CKM_RSA_PKCS}, input);
    EXPECT_TRUE(signature_holds(certificate(key), ec ? Padding::none : Padding::pkcs1, nullptr,
                                input, signature));
    EXPECT_EQ(prompts() - before, 1);
    EXPECT_FALSE(unlocked() || armed());
  }
}

TEST_P(BeidOnlyOnEveryDesk, AsksOnceAnInsertionToLogInAndEachTimeToSign) {
  must(api.C_CloseSession(start_with_holder().handle));
  const auto prompts_for = [this](KeyId key) {
    const int before = prompts();
    const Session session(api);
    EXPECT_TRUE(holds(key, session.sign(key)));
    must(api.C_CloseSession(session.handle));
    return prompts() - before;
  };
  for (int insertion = 0; insertion < 2; ++insertion) {
    desk.insert(0, card);
    EXPECT_EQ(prompts_for(KeyId::signature), 1);
    EXPECT_FALSE(unlocked()) << "consent to a signature is no login";
    EXPECT_EQ(prompts_for(KeyId::authentication), 1);
    EXPECT_EQ(prompts_for(KeyId::signature), 1);
    EXPECT_EQ(prompts_for(KeyId::authentication), 0);
  }
}

TEST_P(BeidOnlyOnEveryDesk, AProgramThatGivesThePinIsNotAskedAndOneThatGivesNoneIs) {
  const Session session = start_with_holder();
  must(session.login(right_pin));
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
  EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
  EXPECT_EQ(prompts(), 0);
  must(api.C_Logout(session.handle));
  must(session.login(std::nullopt));
  EXPECT_TRUE(session.is_user() && unlocked());
  EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
  EXPECT_EQ(prompts(), 1);
}

TEST_P(BeidOnlyOnEveryDesk, HasTheObjectsOfEidMw) {
  const Session session = start_with_holder();
  EXPECT_EQ(session.token().flags & (CKF_LOGIN_REQUIRED | CKF_PROTECTED_AUTHENTICATION_PATH),
            GetParam().has_pad ? CKF_PROTECTED_AUTHENTICATION_PATH : 0);
  EXPECT_EQ(joined(session.labels(CKO_PRIVATE_KEY), " "), GetParam().applet == Applet::v1_8
                                                              ? "Authentication Signature Card"
                                                              : "Authentication Signature");
  EXPECT_EQ(session.labels(CKO_PUBLIC_KEY), session.labels(CKO_PRIVATE_KEY));
  EXPECT_THAT(session.labels(CKO_CERTIFICATE),
              ElementsAre("Authentication", "Signature", "CA", "Root"));
  const auto key = session.object(CKO_PRIVATE_KEY, KeyId::signature);
  EXPECT_EQ(session.attribute(key, CKA_ALWAYS_AUTHENTICATE), Bytes{0});
  EXPECT_EQ(session.attribute(key, CKA_ID), number(3));
  EXPECT_EQ(session.find({{CKA_ID, number(3)}}).size(), 3);
}

TEST_P(BeidOnlyOnEveryDesk, SignsWithAMechanismWhoseParameterWasNeverSet) {
  const Session session = start_with_holder();
  const auto signs = [&](CK_MECHANISM_TYPE type, Padding padding) {
    char leftover = 0;
    must(session.begin(KeyId::signature, {type, &leftover, 0x7FFC0000}));
    return signature_holds(certificate(KeyId::signature), padding, "SHA256", view_of("message"),
                           session.finish());
  };
  if (GetParam().applet == Applet::v1_8) {
    EXPECT_TRUE(signs(CKM_ECDSA_SHA256, Padding::none));
  } else {
    EXPECT_TRUE(signs(CKM_SHA256_RSA_PKCS, Padding::pkcs1));
    EXPECT_TRUE(signs(CKM_SHA256_RSA_PKCS_PSS, Padding::pss));
  }
}

TEST_F(BeidOnly, TheCardKeyAnswersAChallengeWithNoPin) {
  const Session session = start();
  const auto public_key = session.object(CKO_PUBLIC_KEY, KeyId{1});
  const Bytes info = card->contents().files.at("DF014040");
  EXPECT_EQ(to_hex(session.attribute(public_key, CKA_EC_POINT)),
            "0461" + to_hex(ByteView(info).last(97)));
  const simulator::Party chip{{{"CN", "chip"}}, card->contents().active_keys.at(0x81)};
  const Bytes certificate = make_certificate(chip, chip, simulator::Purpose::authentication, 0);
  for (const std::size_t size : {48U, 32U, 64U}) {
    const Bytes challenge = simulator::random_data(size);
    must(session.begin(KeyId{1}, {CKM_ECDSA}));
    EXPECT_TRUE(
        signature_holds(certificate, Padding::none, nullptr, challenge, session.finish(challenge)));
  }
  EXPECT_EQ(pins_received() + prompts(), 0);
}

TEST_F(BeidOnly, ACancelAWrongPinAndNoDisplayEndCleanly) {
  const Session session = start();
  for (const KeyId key : {KeyId::authentication, KeyId::signature}) {
    will_answer("cancel\n");
    EXPECT_EQ(try_sign(session, key), CKR_FUNCTION_CANCELED);
    will_answer("0000\n0000\n0000\n");
    EXPECT_EQ(try_sign(session, key), CKR_PIN_INCORRECT);
    EXPECT_EQ(prompts(), 3);
    EXPECT_EQ(tries(), 2) << "one try for all six";
  }
  const OtherProcess headless("-u DISPLAY -u WAYLAND_DISPLAY");
  for (const char* const begin : {"begin-ordinary", "begin-qualified"}) {
    headless.steps({begin});
    EXPECT_EQ(headless.step("finish"), CKR_USER_NOT_LOGGED_IN);
  }
  EXPECT_EQ(pins_received(), 1);
}

TEST_F(BeidOnly, ChangesThePinInADialog) {
  const Session session = start();
  const auto change = [&](std::string_view answers) {
    will_answer(answers);
    return api.C_SetPIN(session.handle, nullptr, 0, nullptr, 0);
  };
  EXPECT_EQ(change("1234\n5678\ncancel\n"), CKR_FUNCTION_CANCELED);
  EXPECT_EQ(change("1234\n56\n5678\n5679\n5678\n5670\n"), CKR_PIN_INVALID);
  EXPECT_THAT(shown(), HasSubstr("SETERROR The two entries differ."));
  EXPECT_EQ(pins_received(), 0);

  must(change("0000\n5678\n5678\n1234\n"));
  EXPECT_THAT(shown(), HasSubstr("PIN tries left: 2"));
  EXPECT_FALSE(unlocked());
  EXPECT_EQ(session.login("5678"), CKR_OK);

  setenv("BELPIC_PINENTRY", "off", 1);
  EXPECT_EQ(change(""), CKR_ARGUMENTS_BAD);
}

TEST_F(BeidOnly, ASecondLoginAsksNothingButChecksAPinThatItGives) {
  const Session session = start_logged_in();
  EXPECT_EQ(session.login(std::nullopt), CKR_OK);
  EXPECT_EQ(prompts(), 0);
  EXPECT_EQ(session.login("0000"), CKR_PIN_INCORRECT);
}

TEST_F(BeidOnly, TheSessionOfARemovedCardSaysSoUntilItIsClosed) {
  const Session first = start();
  const Session second(api);
  desk.insert(0, new_card());
  EXPECT_EQ(first.login(right_pin), CKR_DEVICE_REMOVED);
  EXPECT_EQ(api.C_CloseSession(first.handle), CKR_OK);
  EXPECT_EQ(first.login(right_pin), CKR_SESSION_HANDLE_INVALID);
  must(api.C_CloseAllSessions(0));
  EXPECT_EQ(second.login(right_pin), CKR_SESSION_HANDLE_INVALID);
}

TEST_F(BeidOnly, HasAVersionThatTheViewersLibraryAccepts) {
  start();
  CK_INFO info{};
  must(api.C_GetInfo(&info));
  EXPECT_GT(info.libraryVersion.major, 4);
}

TEST_F(BeidOnly, ACardThatAnotherProgramUnlockedStillAsks) {
  const Session session = start();
  const OtherProcess other;
  other.steps({"login 1234"});
  will_answer("cancel\n");
  EXPECT_EQ(try_sign(session, KeyId::authentication), CKR_FUNCTION_CANCELED);
}

TEST_F(BeidOnly, TheLoginDialogNeverSpeaksOfSigning) {
  const Session session = start();
  for (const auto& [language, button] : std::map<std::string, std::string>{
           {"en", "Log in"}, {"nl", "Aanmelden"}, {"fr", "Se connecter"}, {"de", "Anmelden"}}) {
    setenv("LANGUAGE", language.c_str(), 1);
    will_answer("cancel\n");
    EXPECT_EQ(try_sign(session, KeyId::authentication), CKR_FUNCTION_CANCELED);
    EXPECT_THAT(shown(), HasSubstr("SETOK " + button));
    EXPECT_THAT(shown(), Not(::testing::ContainsRegex("[Ss]ign|teken")));
  }
}

TEST_P(BeidOnlyOnEveryDesk, ClosingAllSessionsAlsoEndsALoginThatTheModuleAskedFor) {
  static_cast<void>(start_with_holder().sign(KeyId::authentication));
  must(api.C_CloseAllSessions(0));
  EXPECT_FALSE(unlocked());
}

}  // namespace
}  // namespace belpic::test
