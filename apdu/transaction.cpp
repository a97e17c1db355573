#include "apdu/transaction.hpp"

#include <algorithm>

#include "apdu/pcsc.hpp"
#include "base/bytes.hpp"
#include "belpic/error.hpp"

namespace belpic::apdu {
namespace {

/// The longest answer, an RSA signature, takes one.
constexpr int max_get_responses = 8;

}  // namespace

Transaction::Transaction(const Connection& connection) : connection_(connection) {
  check_pcsc(SCardBeginTransaction(connection_.handle_));
}

Transaction::~Transaction() {
  SCardEndTransaction(connection_.handle_, resets_card_ ? SCARD_RESET_CARD : SCARD_LEAVE_CARD);
}

Response Transaction::send(const Command& command) {
  pin_was_sent_ = pin_was_sent_ || command.carries_pin();
  Response response = transmit_with_right_length(command);
  for (int round = 0; const auto length = response.waiting_length(); ++round) {
    if (round == max_get_responses) {
      throw Error(ErrorCode::card_failure,
                  "the card's answer to " + std::string(command.name()) + " does not end");
    }
    const Response part = transmit_with_right_length(Command::get_response(*length));
    append(response.data, part.data);
    response.status = part.status;
  }
  return response;
}

Response Transaction::transmit_with_right_length(const Command& command) const {
  Response response = transmit(command);
  if (const auto length = response.corrected_length(); length && command.has_length()) {
    response = transmit(command.with_length(*length));
    response.exhausts_card = response.data.size() == *length;
  }
  return response;
}

Response Transaction::transmit(const Command& command) const {
  const SCARD_IO_REQUEST protocol{connection_.protocol_, sizeof(SCARD_IO_REQUEST)};
  std::array<std::uint8_t, MAX_BUFFER_SIZE> answer{};
  DWORD size = answer.size();
  check_pcsc(SCardTransmit(connection_.handle_, &protocol, command.bytes().data(),
                           command.bytes().size(), nullptr, answer.data(), &size));
  return Response::parse(command.name(),
                         ByteView(answer).first(std::min<std::size_t>(size, answer.size())));
}

}  // namespace belpic::apdu
