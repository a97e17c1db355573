// A PC/SC client of a protocol version that no pcscd speaks. It passes on the real pcscd's refusal.

#include <array>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#pragma GCC visibility push(default)
extern "C" long greet() __asm__("SCardEstablishContext");
long greet() {
  const char* const named = std::getenv("PCSCLITE_CSOCK_NAME");
  sockaddr_un address{.sun_family = AF_UNIX};
  std::string_view(named != nullptr ? named : "/run/pcscd/pcscd.comm")
      .copy(address.sun_path, sizeof address.sun_path - 1);
  const int service = socket(AF_UNIX, SOCK_STREAM, 0);
  // Its size, the command, version 4.1, and room for the result.
  const std::array<std::uint32_t, 5> question{12, 0x11, 4, 1, 0};
  std::array<std::uint32_t, 3> answer{};
  const bool is_answered =
      connect(service, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0 &&
      write(service, question.data(), sizeof question) > 0 &&
      recv(service, answer.data(), sizeof answer, MSG_WAITALL) > 0;
  close(service);
  return is_answered ? answer[2] : 0x8010001D;
}
#pragma GCC visibility pop
