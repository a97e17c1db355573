#include "base/bytes.hpp"
#include "module/guard.hpp"
#include "module/info.hpp"
#include "module/policy.hpp"

namespace belpic::module {
namespace {

TypedPin typed_pin(const CK_UTF8CHAR* pin, CK_ULONG length) {
  const ByteView bytes = array_of(pin, length);
  return pin == nullptr ? TypedPin() : text_of(bytes);
}

void log_in(Session& session, CK_USER_TYPE user, TypedPin pin) {
  require(user == CKU_USER || user == CKU_CONTEXT_SPECIFIC, CKR_USER_TYPE_INVALID,
          "the card has no security officer");
  user == CKU_USER ? session.log_in(pin) : session.log_in_for_signature(pin);
}

}  // namespace

extern "C" {

CK_RV C_OpenSession(CK_SLOT_ID slot, CK_FLAGS flags, void* /*application*/, CK_NOTIFY /*notify*/,
                    CK_SESSION_HANDLE* session) {
  return serve("C_OpenSession", [&](Instance& instance) {
    CK_SESSION_HANDLE& result = required(session);
    require((flags & CKF_SERIAL_SESSION) != 0, CKR_SESSION_PARALLEL_NOT_SUPPORTED,
            "CKF_SERIAL_SESSION is missing");
    result = instance.sessions().open(instance.slots().card(slot), (flags & CKF_RW_SESSION) != 0);
  });
}

CK_RV C_CloseSession(CK_SESSION_HANDLE session) {
  return serve("C_CloseSession", [&](Instance& instance) { instance.sessions().close(session); });
}

CK_RV C_CloseAllSessions(CK_SLOT_ID slot) {
  return serve("C_CloseAllSessions", [&](Instance& instance) {
    instance.slots().refresh(slot);
    if (const auto card = instance.slots().card_even_out_of_reach(slot)) {
      instance.sessions().close_all(*card);
    }
    instance.sessions().close_orphans(slot);
  });
}

CK_RV C_GetSessionInfo(CK_SESSION_HANDLE session, CK_SESSION_INFO* info) {
  return serve("C_GetSessionInfo", [&](Instance& instance) {
    required(info) = session_info(*instance.session(session));
  });
}

CK_RV C_SessionCancel(CK_SESSION_HANDLE session, CK_FLAGS operations) {
  return serve("C_SessionCancel",
               [&](Instance& instance) { instance.session(session)->cancel(operations); });
}

CK_RV C_Login(CK_SESSION_HANDLE session, CK_USER_TYPE user, CK_UTF8CHAR* pin, CK_ULONG length) {
  return serve("C_Login", [&](Instance& instance) {
    log_in(*instance.session(session), user, typed_pin(pin, length));
  });
}

// The card has one user, whatever the name.
CK_RV C_LoginUser(CK_SESSION_HANDLE session, CK_USER_TYPE user, CK_UTF8CHAR* pin, CK_ULONG length,
                  CK_UTF8CHAR* /*name*/, CK_ULONG /*name_length*/) {
  return C_Login(session, user, pin, length);
}

CK_RV C_Logout(CK_SESSION_HANDLE session) {
  return serve("C_Logout",
               [&](Instance& instance) { instance.session(session)->card().user().log_out(); });
}

CK_RV C_SetPIN(CK_SESSION_HANDLE session, CK_UTF8CHAR* old_pin, CK_ULONG old_length,
               CK_UTF8CHAR* new_pin, CK_ULONG new_length) {
  return serve("C_SetPIN", [&](Instance& instance) {
    const auto open = instance.session(session);
    require(open->is_read_write() || policy.has_sessions_of_eid_mw, CKR_SESSION_READ_ONLY,
            "the session is read-only");
    open->card().user().change_pin(typed_pin(old_pin, old_length), typed_pin(new_pin, new_length));
  });
}

}  // extern "C"
}  // namespace belpic::module
