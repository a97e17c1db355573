#include "apdu/pcsc.hpp"

#include <array>
#include <charconv>

#include "apdu/transaction.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::apdu {

namespace {

/// The library behind pcsc-lite 2's shim has no names for these.
std::string code_text(LONG result) {
  std::array<char, 8> digits{};
  const auto end =
      std::to_chars(digits.begin(), digits.end(), static_cast<std::uint32_t>(result), 16);
  return "0x" + ascii_upper({digits.begin(), end.ptr});
}

}  // namespace

void check_pcsc(LONG result) {
  switch (result) {
    case SCARD_S_SUCCESS: return;
    case SCARD_E_NO_SERVICE:
    case SCARD_E_SERVICE_STOPPED:
    case SCARD_F_COMM_ERROR:
    case SCARD_E_INVALID_HANDLE:
      throw Failure(ErrorCode::no_service, sentence("the smart card service pcscd is not running"));
    case SCARD_W_SECURITY_VIOLATION:
      throw Failure(
          ErrorCode::access_refused,
          sentence("pcscd refuses this user: polkit admits only an active local session"));
    case SCARD_E_UNKNOWN_READER:
    case SCARD_E_READER_UNAVAILABLE:
    case SCARD_E_NO_READERS_AVAILABLE:
    case SCARD_E_INVALID_VALUE:  // pcscd's answer to a handle on an unplugged reader
      throw Failure(ErrorCode::no_reader, sentence("the card reader was unplugged"));
    case SCARD_E_NO_SMARTCARD:
    case SCARD_W_REMOVED_CARD:
      throw Failure(ErrorCode::card_removed, sentence("the card was removed"));
    case SCARD_W_UNPOWERED_CARD:
    case SCARD_W_RESET_CARD:
      throw Failure(ErrorCode::card_reset, sentence("another program reset the card"));
    case SCARD_E_SHARING_VIOLATION:
      throw Failure(ErrorCode::card_busy, sentence("another program holds the card exclusively"));
    default: break;
  }
  const Message message =
      with_detail(sentence("the card does not answer; take it out and put it back"),
                  std::string("PC/SC: ") + code_text(result));
  if (result == SCARD_E_INSUFFICIENT_BUFFER) {
    throw Failure(ErrorCode::card_failure, message);
  }
  throw NoAnswer(message);
}

}  // namespace belpic::apdu
