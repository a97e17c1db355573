#include "module/arguments.hpp"
#include "module/guard.hpp"
#include "module/info.hpp"

namespace belpic::module {
extern "C" {

CK_RV C_GetSlotList(CK_BBOOL with_token_only, CK_SLOT_ID* slots, CK_ULONG* count) {
  return serve("C_GetSlotList", [&](Instance& instance) {
    Output(slots, count).write(instance.slots().list(with_token_only != CK_FALSE));
  });
}

CK_RV C_GetSlotInfo(CK_SLOT_ID slot, CK_SLOT_INFO* info) {
  return serve("C_GetSlotInfo", [&](Instance& instance) {
    required(info) =
        slot_info(instance.slots().reader_name(slot), instance.slots().find_card(slot) != nullptr);
  });
}

CK_RV C_GetTokenInfo(CK_SLOT_ID slot, CK_TOKEN_INFO* info) {
  return serve("C_GetTokenInfo", [&](Instance& instance) {
    const auto card = instance.slots().card(slot);
    required(info) = token_info(card->token(), instance.sessions().count(*card));
  });
}

CK_RV C_GetMechanismList(CK_SLOT_ID slot, CK_MECHANISM_TYPE* types, CK_ULONG* count) {
  return serve("C_GetMechanismList", [&](Instance& instance) {
    Output(types, count).write(mechanisms_of(instance.slots().card(slot)->token()));
  });
}

CK_RV C_GetMechanismInfo(CK_SLOT_ID slot, CK_MECHANISM_TYPE type, CK_MECHANISM_INFO* info) {
  return serve("C_GetMechanismInfo", [&](Instance& instance) {
    required(info) = mechanism_info(instance.slots().card(slot)->token(), type);
  });
}

CK_RV C_WaitForSlotEvent(CK_FLAGS flags, CK_SLOT_ID* slot, void* reserved) {
  return serve("C_WaitForSlotEvent", [&](Instance& instance) {
    CK_SLOT_ID& result = required(slot);
    require(reserved == nullptr, CKR_ARGUMENTS_BAD, "pReserved is not null");
    const bool blocks = (flags & CKF_DONT_BLOCK) == 0;
    const auto changed = blocks ? instance.slots().wait_for_event() : instance.slots().take_event();
    require(changed || !blocks, CKR_CRYPTOKI_NOT_INITIALIZED, "finalised during the wait");
    require(changed.has_value(), CKR_NO_EVENT, "nothing has changed");
    result = *changed;
  });
}

}  // extern "C"
}  // namespace belpic::module
