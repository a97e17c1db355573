#include "isolation/nursery.hpp"

#include <csignal>
#include <cstring>

#include <sys/socket.h>
#include <unistd.h>

#include "isolation/child.hpp"
#include "isolation/confinement.hpp"

namespace belpic::isolation {
namespace {

constexpr std::size_t most_files = 8;

/// Set once, before there are threads. It stays open, and the nursery ends when we do.
int nursery_socket = -1;

/// A message that holds nothing but open files.
struct Parcel : Pinned {
  char filler = 0;
  iovec body{&filler, 1};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(most_files * sizeof(int))> control{};
  msghdr message{.msg_iov = &body,
                 .msg_iovlen = 1,
                 .msg_control = control.data(),
                 .msg_controllen = control.size()};
};

/// None once the program has ended.
std::vector<int> next_order(int socket) {
  Parcel parcel;
  if (TEMP_FAILURE_RETRY(recvmsg(socket, &parcel.message, MSG_CMSG_CLOEXEC)) <= 0 ||
      parcel.message.msg_controllen == 0) {
    return {};
  }
  const cmsghdr* const header = CMSG_FIRSTHDR(&parcel.message);
  std::vector<int> files((header->cmsg_len - CMSG_LEN(0)) / sizeof(int));
  std::memcpy(files.data(), CMSG_DATA(header), files.size() * sizeof(int));
  return files;
}

[[noreturn]] void run_nursery(int socket) {
  leave_parent({socket});
  static_cast<void>(signal(SIGCHLD, SIG_IGN));
  for (std::vector<int> files; !(files = next_order(socket)).empty();) {
    if (fork() == 0) {
      serve(files);
    }
    for (const int file : files) {
      close(file);
    }
  }
  _exit(EXIT_SUCCESS);
}

}  // namespace

void start_nursery() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw_system_error("cannot start a process to read the file: {}");
  }
  Descriptor ours(ends[0]);
  const Descriptor theirs(ends[1]);
  const pid_t pid = fork();
  if (pid < 0) {
    throw_system_error("cannot start a process to read the file: {}");
  }
  if (pid == 0) {
    run_nursery(theirs.get());
  }
  nursery_socket = ours.release();
}

bool order_from_nursery(const std::vector<int>& files) {
  if (nursery_socket < 0) {
    return false;
  }
  const std::size_t size = std::min(files.size(), most_files) * sizeof(int);
  Parcel parcel;
  cmsghdr* const header = CMSG_FIRSTHDR(&parcel.message);
  header->cmsg_len = CMSG_LEN(size);
  header->cmsg_level = SOL_SOCKET;
  header->cmsg_type = SCM_RIGHTS;
  std::memcpy(CMSG_DATA(header), files.data(), size);
  parcel.message.msg_controllen = CMSG_SPACE(size);
  if (TEMP_FAILURE_RETRY(sendmsg(nursery_socket, &parcel.message, MSG_NOSIGNAL)) < 0) {
    throw_system_error("cannot start a process to read the file: {}");
  }
  return true;
}

}  // namespace belpic::isolation
