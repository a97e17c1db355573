#include "bdx118/line.hpp"

#include <algorithm>
#include <array>

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::bdx118 {
namespace {

constexpr int port_flags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;

void make_raw(const Descriptor& port, const std::string& name) {
  termios settings{};
  if (tcgetattr(port.get(), &settings) != 0) {
    throw Failure(ErrorCode::bad_input, sentence("{} is not a serial port", {name}));
  }
  cfmakeraw(&settings);
  cfsetspeed(&settings, B9600);
  settings.c_cflag = (settings.c_cflag & ~tcflag_t{CSTOPB | CRTSCTS}) | CLOCAL | CREAD;
  settings.c_iflag &= ~tcflag_t{IXOFF | IXANY};
  if (tcsetattr(port.get(), TCSANOW, &settings) != 0) {
    throw_system_error("cannot set {} to 9600 baud: {}", {name});
  }
}

}  // namespace

Line Line::open(const std::filesystem::path& device) {
  const std::string name = device.string();
  Descriptor port(::open(name.c_str(), port_flags));
  if (!port && (errno == ENOENT || errno == ENXIO || errno == ENODEV)) {
    throw Failure(ErrorCode::no_reader,
                  sentence("there is no port {}; is its adapter plugged in?", {name}));
  }
  if (!port && errno == EACCES) {
    throw Failure(ErrorCode::system, sentence("no permission to open {}; join the group that owns "
                                              "it, usually dialout, and log in again",
                                              {name}));
  }
  if (!port) {
    throw_system_error("cannot open {}: {}", {name});
  }
  // Two readers of one port would each get a part of every card.
  if (flock(port.get(), LOCK_EX | LOCK_NB) != 0) {
    throw Failure(ErrorCode::system, sentence("another program is using {}", {name}));
  }
  make_raw(port, name);
  return {device, std::move(port)};
}

Line Line::pseudo_terminal() {
  Descriptor near_end(posix_openpt(port_flags));
  std::array<char, 64> name{};
  if (!near_end || unlockpt(near_end.get()) != 0 ||
      ptsname_r(near_end.get(), name.data(), name.size()) != 0) {
    throw_system_error("cannot make a pseudo-terminal: {}");
  }
  Descriptor far_end = open_file(name.data(), port_flags);
  make_raw(far_end, name.data());
  return {name.data(), std::move(near_end), std::move(far_end)};
}

std::string Line::read(Clock::time_point deadline) const {
  std::array<char, 4096> buffer{};
  while (wait_for(POLLIN, deadline)) {
    const ssize_t count = ::read(port_.get(), buffer.data(), buffer.size());
    if (count > 0) {
      return {buffer.data(), static_cast<std::size_t>(count)};
    }
    if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
      throw_gone();
    }
  }
  return {};
}

bool Line::write(std::string_view bytes) const {
  const auto deadline = Clock::now() + std::chrono::seconds(1);
  while (!bytes.empty() && wait_for(POLLOUT, deadline)) {
    const ssize_t count = ::write(port_.get(), bytes.data(), bytes.size());
    if (count < 0 && errno != EAGAIN && errno != EINTR) {
      throw_gone();
    }
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  return bytes.empty();
}

void Line::discard_input() const {
  tcflush(port_.get(), TCIFLUSH);
}

void Line::set_aside(std::string_view bytes) {
  constexpr std::size_t most = 65536;
  set_aside_ += bytes.substr(0, most - set_aside_.size());
}

std::optional<bool> Line::clear_to_send() const {
  int lines = 0;
  if (ioctl(port_.get(), TIOCMGET, &lines) != 0) {
    return std::nullopt;
  }
  return (lines & TIOCM_CTS) != 0;
}

void Line::set_request_to_send(bool active) const {
  const int line = TIOCM_RTS;
  ioctl(port_.get(), active ? TIOCMBIS : TIOCMBIC, &line);
}

bool Line::wait_for(short events, Clock::time_point deadline) const {
  using std::chrono::milliseconds;
  do {
    const auto left = std::chrono::ceil<milliseconds>(deadline - Clock::now());
    const auto timeout = std::clamp<milliseconds>(left, milliseconds(0), std::chrono::hours(1));
    pollfd port{port_.get(), events};
    if (poll(&port, 1, static_cast<int>(timeout.count())) > 0) {
      return true;
    }
  } while (Clock::now() < deadline);
  return false;
}

void Line::throw_gone() const {
  throw Failure(ErrorCode::no_reader, sentence("the port {} has gone away", {device_}));
}

}  // namespace belpic::bdx118
