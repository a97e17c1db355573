#include "apdu/transaction.hpp"

#include <algorithm>
#include <thread>

#include "apdu/pauses.hpp"
#include "apdu/pcsc.hpp"
#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::apdu {
namespace {

/// The longest answer, an RSA signature, takes one.
constexpr int max_get_responses = 8;

}  // namespace

Transaction::Transaction(const Connection& connection) : connection_(connection) {
  check_pcsc(slow_call(&Pcsc::begin_transaction, connection_.handle_));
}

Transaction::~Transaction() {
  brief_call(&Pcsc::end_transaction, connection_.handle_,
             resets_card_ ? DWORD{SCARD_RESET_CARD} : DWORD{SCARD_LEAVE_CARD});
}

Response Transaction::send(const Command& command) {
  Response response = send_with_right_length(command);
  for (int round = 0; const auto length = response.waiting_length(); ++round) {
    if (round == max_get_responses) {
      throw Failure(ErrorCode::card_failure, sentence("the card's answer to {} does not end",
                                                      {std::string(command.name())}));
    }
    const Response part = send_with_right_length(Command::get_response(*length));
    append(response.data, part.data);
    response.status = part.status;
  }
  return response;
}

Response Transaction::send_with_right_length(const Command& command) {
  Response response = send_once(command);
  const auto length = response.corrected_length();
  return length && command.has_length() ? send_once(command.with_length(*length)) : response;
}

Response Transaction::send_once(const Command& command) {
  pin_was_sent_ = pin_was_sent_ || command.carries_pin();
  const SCARD_IO_REQUEST protocol{connection_.protocol_, sizeof(SCARD_IO_REQUEST)};
  std::array<std::uint8_t, MAX_BUFFER_SIZE> answer{};
  DWORD size = answer.size();
  check_pcsc(slow_call(&Pcsc::transmit, connection_.handle_, &protocol, command.bytes().data(),
                       command.bytes().size(), nullptr, answer.data(), &size));
  return receive(command.name(),
                 ByteView(answer).first(std::min<std::size_t>(size, answer.size())));
}

// It waits here, inside the transaction, because the next command may be another program's.
Response Transaction::receive(std::string_view command, ByteView answer) {
  Response response = Response::parse(command, answer);
  if (!response.ok() && !response.waiting_length()) {
    std::this_thread::sleep_for(response.corrected_length() ? pause_after_correction
                                                            : pause_after_error);
  }
  return response;
}

}  // namespace belpic::apdu
