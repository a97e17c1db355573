#include "module/guard.hpp"

#include "base/log.hpp"
#include "module/refusal.hpp"

namespace belpic::module {
namespace {

CK_RV result_of(ErrorCode code) {
  switch (code) {
    case ErrorCode::no_service:
    case ErrorCode::access_refused:
    case ErrorCode::no_reader:
    case ErrorCode::card_removed: return CKR_DEVICE_REMOVED;
    case ErrorCode::no_card: return CKR_TOKEN_NOT_PRESENT;
    case ErrorCode::unknown_card: return CKR_TOKEN_NOT_RECOGNIZED;
    case ErrorCode::card_busy:
    case ErrorCode::card_reset:
    case ErrorCode::card_failure: return CKR_DEVICE_ERROR;
    case ErrorCode::not_logged_in: return CKR_USER_NOT_LOGGED_IN;
    case ErrorCode::pin_malformed: return CKR_PIN_INVALID;
    case ErrorCode::pin_incorrect: return CKR_PIN_INCORRECT;
    case ErrorCode::pin_blocked: return CKR_PIN_LOCKED;
    case ErrorCode::pin_cancelled: return CKR_FUNCTION_CANCELED;
    case ErrorCode::bad_input:
    case ErrorCode::unsupported:
    case ErrorCode::system: break;
  }
  return CKR_FUNCTION_FAILED;
}

}  // namespace

CK_RV report_failure(const char* function) noexcept {
  const auto logged = [function](const char* why, CK_RV result) {
    log({function, ": ", why});
    return result;
  };
  try {
    throw;
  } catch (const Refusal& refusal) {
    return logged(refusal.what(), refusal.result());
  } catch (const token::TermEnded& error) {
    return logged(error.what(), CKR_SESSION_CLOSED);
  } catch (const Error& error) {
    return logged(error.what(), result_of(error.code()));
  } catch (const std::bad_alloc&) {
    return CKR_HOST_MEMORY;
  } catch (const std::exception& error) {
    return logged(error.what(), CKR_GENERAL_ERROR);
  } catch (...) {
    return CKR_GENERAL_ERROR;
  }
}

}  // namespace belpic::module
