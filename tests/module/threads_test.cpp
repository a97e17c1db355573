#include <future>

#include "fixture.hpp"

namespace belpic::test {
namespace {

class Threads : public ModuleTest {
 protected:
  static std::vector<std::future<void>> eight(const std::function<void()>& work) {
    std::vector<std::future<void>> threads(8);
    for (auto& thread : threads) {
      thread = std::async(std::launch::async, work);
    }
    return threads;
  }

  void work_in_own_session() const {
    const Session session(api);
    EXPECT_EQ(session.labels(CKO_CERTIFICATE).size(), certificate_count());
    EXPECT_EQ(session.data("surname"), text("Specimen"));
    must(session.token().ulMinPinLen == 4 ? CKR_OK : CKR_GENERAL_ERROR);
    const CK_RV login = session.login(right_pin);
    must(login == CKR_USER_ALREADY_LOGGED_IN ? CKR_OK : login);
    EXPECT_TRUE(holds(KeyId::authentication, session.sign(KeyId::authentication)));
    EXPECT_TRUE(holds(KeyId::signature, session.sign(KeyId::signature, right_pin)));
    must(api.C_CloseSession(session.handle));
  }
};

TEST_F(Threads, SignSearchAndCloseTheirOwnSessions) {
  must(api.C_CloseSession(start().handle));
  for (auto& thread : eight([this] {
         for (int round = 0; round < 8; ++round) {
           work_in_own_session();
         }
       })) {
    thread.get();
  }
  EXPECT_FALSE(unlocked());
}

TEST_F(Threads, SurviveSessionsAndCardsBeingTakenFromThem) {
  start();
  std::atomic<int> rounds = 0;
  std::atomic<bool> stop = false;
  auto threads = eight([&] {
    for (; !stop; ++rounds, rounds.notify_all()) {
      EXPECT_THAT(result_of([this] { work_in_own_session(); }),
                  ::testing::AnyOf(CKR_OK, CKR_SESSION_HANDLE_INVALID, CKR_DEVICE_REMOVED,
                                   CKR_TOKEN_NOT_PRESENT, CKR_USER_NOT_LOGGED_IN, CKR_DEVICE_ERROR,
                                   CKR_OBJECT_HANDLE_INVALID, CKR_SESSION_CLOSED));
    }
  });
  for (int blow = 0; blow < 20; ++blow) {
    for (const int target = rounds + 10; rounds < target;) {
      rounds.wait(rounds);
    }
    if (blow % 2 == 0) {
      must(api.C_CloseAllSessions(0));
    } else {
      desk.insert(0, card);
    }
  }
  stop = true;
  for (auto& thread : threads) {
    thread.get();
  }
  desk.insert(0, card);
  work_in_own_session();
  EXPECT_EQ(tries(), 3);
}

}  // namespace
}  // namespace belpic::test
