#include "dialog/assuan_library.hpp"

#include <optional>

#include <sys/socket.h>

#include "base/shared_object.hpp"

namespace belpic::dialog {
namespace {

/// libassuan's own write would raise SIGPIPE in the host if pinentry died.
ssize_t write_without_signal(assuan_context_t /*context*/, assuan_fd_t socket, const void* data,
                             size_t size) {
  return send(socket, data, size, MSG_NOSIGNAL);
}

std::optional<Assuan> open_assuan() {
  SharedObject library({ASSUAN_VERSION_NUMBER >= 0x030000 ? "libassuan.so.9" : "libassuan.so.0"});
  Assuan functions{.hooks = {.version = 2, .write = write_without_signal}};
  library.find("assuan_new_ext", functions.new_ext);
  library.find("assuan_release", functions.release);
  library.find("assuan_ctx_set_system_hooks", functions.ctx_set_system_hooks);
  library.find("assuan_set_flag", functions.set_flag);
  library.find("assuan_socket_connect_fd", functions.socket_connect_fd);
  library.find("assuan_transact", functions.transact);
  library.find("__assuan_usleep", functions.hooks.usleep);
  library.find("__assuan_pipe", functions.hooks.pipe);
  library.find("__assuan_close", functions.hooks.close);
  library.find("__assuan_read", functions.hooks.read);
  library.find("__assuan_recvmsg", functions.hooks.recvmsg);
  library.find("__assuan_sendmsg", functions.hooks.sendmsg);
  library.find("__assuan_spawn", functions.hooks.spawn);
  library.find("__assuan_waitpid", functions.hooks.waitpid);
  library.find("__assuan_socketpair", functions.hooks.socketpair);
  library.find("__assuan_socket", functions.hooks.socket);
  library.find("__assuan_connect", functions.hooks.connect);
  return library.is_complete() ? std::optional(functions) : std::nullopt;
}

}  // namespace

const Assuan* assuan() {
  static const std::optional<Assuan> opened = open_assuan();
  return opened ? &*opened : nullptr;
}

}  // namespace belpic::dialog
