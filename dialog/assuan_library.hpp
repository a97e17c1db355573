#pragma once

#include <assuan.h>

// For this layer's own sources.
namespace belpic::dialog {

/// libassuan speaks pinentry's protocol.
struct Assuan {
  decltype(&assuan_new_ext) new_ext;
  decltype(&assuan_release) release;
  decltype(&assuan_ctx_set_system_hooks) ctx_set_system_hooks;
  decltype(&assuan_set_flag) set_flag;
  decltype(&assuan_socket_connect_fd) socket_connect_fd;
  decltype(&assuan_transact) transact;
  /// Its own, but for `write`.
  assuan_system_hooks hooks;
};

/// Opened on the first call. Null where it is missing, as in most sandboxes.
[[nodiscard]] const Assuan* assuan();

}  // namespace belpic::dialog
