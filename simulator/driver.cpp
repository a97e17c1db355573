// A reader driver for pcscd that passes everything on to a `Cable`. Its device name ends in the
// numbers of the two sockets that pcscd inherited for it: "7:8".

#include <algorithm>
#include <array>
#include <cerrno>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <poll.h>
#include <reader.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <unistd.h>

#include "simulator/wire.hpp"

#pragma GCC visibility push(default)
extern "C" {
#include <ifdhandler.h>
}
#pragma GCC visibility pop

namespace {

using belpic::simulator::wire::Reply;
using belpic::simulator::wire::Request;
using Data = std::vector<UCHAR>;

struct Channel {
  int requests = -1;
  int events = -1;
  int interrupt = -1;
  bool owes_acknowledgement = false;
  Data atr;
};

Channel& channel_of(DWORD lun) {
  static std::array<Channel, PCSCLITE_MAX_READERS_CONTEXTS> channels;
  return channels.at(lun >> 16U);
}

RESPONSECODE ask(DWORD lun, Request request, std::span<const UCHAR> data = {},
                 Data* answer = nullptr) {
  Data message{static_cast<UCHAR>(request)};
  std::ranges::copy(data, std::back_inserter(message));
  const int socket = channel_of(lun).requests;
  std::array<UCHAR, belpic::simulator::wire::max_message_size> reply{};
  const ssize_t size = send(socket, message.data(), message.size(), MSG_NOSIGNAL) < 0
                           ? -1
                           : TEMP_FAILURE_RETRY(recv(socket, reply.data(), reply.size(), 0));
  if (size < 1 || Reply{reply[0]} == Reply::failed) {
    return IFD_COMMUNICATION_ERROR;
  }
  if (answer != nullptr) {
    answer->assign(reply.begin() + 1, reply.begin() + size);
  }
  return Reply{reply[0]} == Reply::ok ? IFD_SUCCESS : IFD_ICC_NOT_PRESENT;
}

RESPONSECODE give(const void* value, std::size_t size, UCHAR* buffer, DWORD* length) {
  if (size > std::exchange(*length, size)) {
    return IFD_ERROR_INSUFFICIENT_BUFFER;
  }
  std::copy_n(static_cast<const UCHAR*>(value), size, buffer);
  return IFD_SUCCESS;
}

RESPONSECODE relay(DWORD lun, Request request, std::span<const UCHAR> data, UCHAR* buffer,
                   DWORD* length) {
  Data answer;
  const RESPONSECODE result = ask(lun, request, data, &answer);
  const RESPONSECODE copied = give(answer.data(), answer.size(), buffer, length);
  return result == IFD_SUCCESS ? copied : result;
}

/// pcscd calls this between two looks at the card, so by now it has seen the previous event.
RESPONSECODE wait_for_event(DWORD lun, int timeout) {
  Channel& channel = channel_of(lun);
  char byte = 0;
  if (std::exchange(channel.owes_acknowledgement, false)) {
    send(channel.events, &byte, 1, MSG_NOSIGNAL);
  }
  std::array<pollfd, 2> sources{{{channel.events, POLLIN}, {channel.interrupt, POLLIN}}};
  poll(sources.data(), sources.size(), timeout);
  if (sources[1].revents != 0) {
    eventfd_t count = 0;
    eventfd_read(channel.interrupt, &count);
  }
  if (sources[0].revents != 0) {
    channel.owes_acknowledgement = recv(channel.events, &byte, 1, 0) == 1;
    return channel.owes_acknowledgement ? IFD_SUCCESS : IFD_COMMUNICATION_ERROR;
  }
  return IFD_SUCCESS;
}

RESPONSECODE interrupt_wait(DWORD lun) {
  eventfd_write(channel_of(lun).interrupt, 1);
  return IFD_SUCCESS;
}

}  // namespace

extern "C" {

RESPONSECODE IFDHCreateChannelByName(DWORD lun, LPSTR device) {
  const std::string name = std::string(":") + device;
  const std::size_t last = name.rfind(':');
  channel_of(lun) = {std::stoi(name.substr(name.rfind(':', last - 1) + 1)),
                     std::stoi(name.substr(last + 1))};
  const RESPONSECODE result = ask(lun, Request::open);
  channel_of(lun).interrupt = result == IFD_SUCCESS ? eventfd(0, EFD_CLOEXEC) : -1;
  return result;
}

RESPONSECODE IFDHCreateChannel(DWORD /*lun*/, DWORD /*channel*/) {
  return IFD_NO_SUCH_DEVICE;
}

RESPONSECODE IFDHCloseChannel(DWORD lun) {
  close(std::exchange(channel_of(lun).interrupt, -1));
  return ask(lun, Request::close);
}

RESPONSECODE IFDHGetCapabilities(DWORD lun, DWORD tag, PDWORD length, PUCHAR value) {
  const auto give_value = [&](auto answer) { return give(&answer, sizeof answer, value, length); };
  switch (tag) {
    case TAG_IFD_ATR:
    case SCARD_ATTR_ATR_STRING:
      return give(channel_of(lun).atr.data(), channel_of(lun).atr.size(), value, length);
    case TAG_IFD_SIMULTANEOUS_ACCESS: return give_value(UCHAR{PCSCLITE_MAX_READERS_CONTEXTS});
    case TAG_IFD_THREAD_SAFE:
    case TAG_IFD_SLOTS_NUMBER: return give_value(UCHAR{1});
    case TAG_IFD_POLLING_THREAD_WITH_TIMEOUT: return give_value(&wait_for_event);
    case TAG_IFD_STOP_POLLING_THREAD: return give_value(&interrupt_wait);
    default: return IFD_ERROR_TAG;
  }
}

RESPONSECODE IFDHSetCapabilities(DWORD /*lun*/, DWORD /*tag*/, DWORD /*length*/, PUCHAR /*value*/) {
  return IFD_NOT_SUPPORTED;
}

RESPONSECODE IFDHSetProtocolParameters(DWORD /*lun*/, DWORD protocol, UCHAR /*flags*/,
                                       UCHAR /*pts1*/, UCHAR /*pts2*/, UCHAR /*pts3*/) {
  return protocol == SCARD_PROTOCOL_T0 ? IFD_SUCCESS : IFD_PROTOCOL_NOT_SUPPORTED;
}

RESPONSECODE IFDHPowerICC(DWORD lun, DWORD action, PUCHAR atr, PDWORD length) {
  if (action == IFD_POWER_DOWN) {
    ask(lun, Request::power_down);
    return IFD_SUCCESS;
  }
  Data& known = channel_of(lun).atr;
  const RESPONSECODE result = ask(lun, Request::power_cycle, {}, &known);
  return result == IFD_SUCCESS ? give(known.data(), known.size(), atr, length)
                               : IFD_ERROR_POWER_ACTION;
}

RESPONSECODE IFDHTransmitToICC(DWORD lun, SCARD_IO_HEADER /*protocol*/, PUCHAR command,
                               DWORD command_length, PUCHAR answer, PDWORD answer_length,
                               PSCARD_IO_HEADER /*answer_protocol*/) {
  return relay(lun, Request::transmit, {command, command_length}, answer, answer_length);
}

RESPONSECODE IFDHControl(DWORD lun, DWORD code, PUCHAR request, DWORD request_length, PUCHAR answer,
                         DWORD capacity, LPDWORD answer_length) {
  Data message{static_cast<UCHAR>(code >> 24U), static_cast<UCHAR>(code >> 16U),
               static_cast<UCHAR>(code >> 8U), static_cast<UCHAR>(code)};
  std::copy_n(request, request_length, std::back_inserter(message));
  *answer_length = capacity;
  return relay(lun, Request::control, message, answer, answer_length);
}

RESPONSECODE IFDHICCPresence(DWORD lun) {
  const RESPONSECODE result = ask(lun, Request::presence);
  return result == IFD_SUCCESS ? IFD_ICC_PRESENT : result;
}

}  // extern "C"
