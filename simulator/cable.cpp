#include "simulator/cable.hpp"

#include <array>

#include <sys/socket.h>
#include <unistd.h>

#include "base/bytes.hpp"

namespace belpic::simulator {

Descriptor connect_to(Descriptor& other_end) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw_system_error("cannot make a socket for the simulated reader: {}");
  }
  other_end = Descriptor(ends[1]);
  return Descriptor(ends[0]);
}

Cable::Cable(SimulatedReader& reader, Plug& plug)
    : reader_(reader),
      requests_(connect_to(plug.requests)),
      events_(connect_to(plug.events)),
      thread_([this] { serve(); }) {}

Cable::~Cable() {
  shutdown(requests_.get(), SHUT_RDWR);
  thread_.join();
}

bool Cable::wait_until_open(bool open) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return open_ == open || ended_; });
  return open_ == open;
}

void Cable::announce_change() {
  post_event();
  std::unique_lock lock(mutex_);
  for (; unacknowledged_ > 0; --unacknowledged_) {
    lock.unlock();
    char byte = 0;
    TEMP_FAILURE_RETRY(recv(events_.get(), &byte, 1, 0));
    lock.lock();
  }
}

void Cable::serve() {
  std::array<std::uint8_t, wire::max_message_size> message{};
  for (ssize_t size = 0;
       (size = TEMP_FAILURE_RETRY(recv(requests_.get(), message.data(), message.size(), 0))) > 0;) {
    const auto request = static_cast<wire::Request>(message[0]);
    const bool had_card = reader_.has_card();
    const auto answer = carry_out(request, {message.begin() + 1, message.begin() + size});
    wire::Reply outcome = answer ? wire::Reply::ok : wire::Reply::failed;
    if (!answer && request != wire::Request::control && !reader_.has_card()) {
      outcome = wire::Reply::no_card;
      if (had_card) {
        post_event();  // A fault has pulled it.
      }
    }
    Bytes reply{static_cast<std::uint8_t>(outcome)};
    append(reply, answer.value_or(Bytes()));
    send(requests_.get(), reply.data(), reply.size(), MSG_NOSIGNAL);
  }
  const std::scoped_lock lock(mutex_);
  ended_ = true;
  changed_.notify_all();
}

std::optional<Bytes> Cable::carry_out(wire::Request request, ByteView data) {
  switch (request) {
    case wire::Request::presence: return reader_.has_card() ? std::optional(Bytes()) : std::nullopt;
    case wire::Request::power_cycle: return reader_.power_cycle();
    case wire::Request::power_down: reader_.power_down(); return Bytes();
    case wire::Request::transmit: return reader_.transmit(data);
    case wire::Request::control:
      return reader_.control(static_cast<std::uint32_t>(std::stoul(to_hex(data.first(4)), {}, 16)),
                             data.subspan(4));
    default: set_open(request == wire::Request::open); return Bytes();
  }
}

void Cable::post_event() {
  const std::scoped_lock lock(mutex_);
  if (const char byte = 0; open_ && send(events_.get(), &byte, 1, MSG_NOSIGNAL) == 1) {
    ++unacknowledged_;
  }
}

void Cable::set_open(bool open) {
  const std::scoped_lock lock(mutex_);
  open_ = open;
  changed_.notify_all();
}

}  // namespace belpic::simulator
