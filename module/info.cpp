#include "module/info.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "module/policy.hpp"

namespace belpic::module {
namespace {

/// Cryptoki's strings are padded with blanks and have no terminator.
void fill(std::span<CK_UTF8CHAR> field, std::string_view text) {
  const std::string safe = printable(text);
  std::ranges::fill(field, ' ');
  std::ranges::copy(view_of(truncated(safe, field.size())), field.begin());
}

CK_FLAGS flags_for_tries(std::optional<int> tries) {
  switch (tries.value_or(token::max_pin_tries)) {
    case 0: return CKF_USER_PIN_COUNT_LOW | CKF_USER_PIN_LOCKED;
    case 1: return CKF_USER_PIN_COUNT_LOW | CKF_USER_PIN_FINAL_TRY;
    case 2: return CKF_USER_PIN_COUNT_LOW;
    default: return 0;
  }
}

}  // namespace

CK_INFO module_info(CK_VERSION cryptoki_version) {
  constexpr CK_VERSION ours{BELPIC_VERSION_MAJOR, BELPIC_VERSION_MINOR};
  constexpr CK_VERSION of_eid_mw{5, 1};
  CK_INFO info{.cryptokiVersion = cryptoki_version,
               .libraryVersion = policy.has_version_of_eid_mw ? of_eid_mw : ours};
  fill(info.manufacturerID, "belpic");
  fill(info.libraryDescription, "Belgian identity cards");
  return info;
}

CK_SLOT_INFO slot_info(const std::string& reader_name, bool has_token) {
  CK_SLOT_INFO info{.flags =
                        CKF_HW_SLOT | CKF_REMOVABLE_DEVICE | (has_token ? CKF_TOKEN_PRESENT : 0)};
  fill(info.slotDescription, reader_name);
  fill(info.manufacturerID, "PC/SC");
  return info;
}

CK_TOKEN_INFO token_info(token::Token& token, Sessions::Count sessions) {
  const pkcs15::TokenInfo& described = token.directory().token_info();
  const token::Chip chip = token.chip();
  CK_TOKEN_INFO info{
      .flags = (policy.asks_for_pin ? 0 : CKF_LOGIN_REQUIRED) |
               (policy.has_manners_of_eid_mw ? CKF_WRITE_PROTECTED : 0) | CKF_TOKEN_INITIALIZED |
               CKF_USER_PIN_INITIALIZED | flags_for_tries(token.login().tries_left()) |
               (token.login().has_pinpad() ? CKF_PROTECTED_AUTHENTICATION_PATH : 0),
      .ulMaxSessionCount = CK_EFFECTIVELY_INFINITE,
      .ulSessionCount = sessions.all,
      .ulMaxRwSessionCount = CK_EFFECTIVELY_INFINITE,
      .ulRwSessionCount = sessions.read_write,
      .ulMaxPinLen = Pin::max_length,
      .ulMinPinLen = Pin::min_length,
      .ulTotalPublicMemory = CK_UNAVAILABLE_INFORMATION,
      .ulFreePublicMemory = CK_UNAVAILABLE_INFORMATION,
      .ulTotalPrivateMemory = CK_UNAVAILABLE_INFORMATION,
      .ulFreePrivateMemory = CK_UNAVAILABLE_INFORMATION,
      .firmwareVersion = {static_cast<CK_BYTE>(chip.applet_major),
                          static_cast<CK_BYTE>(chip.applet_minor)},
  };
  fill(info.label, described.label);
  fill(info.manufacturerID, "Belgium Government");
  fill(info.model, "Belgium eID");
  // The field takes half of the serial number; the second half is the one that differs.
  fill(info.serialNumber, to_hex(ByteView(chip.serial).last(8)));
  fill(info.utcTime, "");
  return info;
}

CK_SESSION_INFO session_info(const Session& session) {
  const bool user = session.card().user().tell_program();
  CK_SESSION_INFO info{.slotID = session.card().slot(), .flags = CKF_SERIAL_SESSION};
  if (session.is_read_write()) {
    info.flags |= CKF_RW_SESSION;
    info.state = user ? CKS_RW_USER_FUNCTIONS : CKS_RW_PUBLIC_SESSION;
  } else {
    info.state = user ? CKS_RO_USER_FUNCTIONS : CKS_RO_PUBLIC_SESSION;
  }
  return info;
}

}  // namespace belpic::module
