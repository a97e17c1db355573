#include "module/pinentry.hpp"

#include <array>
#include <clocale>
#include <csignal>

#include <assuan.h>
#include <fcntl.h>
#include <langinfo.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include "base/language.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::module {
namespace {

constexpr const char* terminal_device = "/dev/tty";

[[noreturn]] void cannot_ask(const std::string& why) {
  throw Error(ErrorCode::not_logged_in, "the card needs its PIN, the caller gave none, and " + why);
}

bool has_terminal() {
  return static_cast<bool>(Descriptor(open(terminal_device, O_RDWR | O_CLOEXEC | O_NOCTTY)));
}

/// pinentry-curses gives up if its locale is not generated, or cannot spell the dialog's accents.
std::string usable_locale() {
  const std::string wished = locale_for("LC_CTYPE");
  const Owned<std::remove_pointer_t<locale_t>, freelocale> locale(
      newlocale(LC_CTYPE_MASK, wished.c_str(), nullptr));
  const std::string_view characters = locale ? nl_langinfo_l(CODESET, locale.get()) : "";
  const bool is_latin = characters == "ISO-8859-1" || characters == "ISO-8859-15";
  return is_latin || characters == "UTF-8" ? wished : "C.UTF-8";
}

/// libassuan's own write would raise SIGPIPE in the host if pinentry died.
ssize_t write_without_signal(assuan_context_t /*context*/, assuan_fd_t socket, const void* data,
                             size_t size) {
  return send(socket, data, size, MSG_NOSIGNAL);
}

assuan_context_t new_assuan_context() {
  // The calls without a context would change the settings of a host that uses libassuan itself.
  assuan_malloc_hooks memory{malloc, realloc, free};
  assuan_system_hooks system{2,
                             __assuan_usleep,
                             __assuan_pipe,
                             __assuan_close,
                             __assuan_read,
                             write_without_signal,
                             __assuan_recvmsg,
                             __assuan_sendmsg,
                             __assuan_spawn,
                             __assuan_waitpid,
                             __assuan_socketpair,
                             __assuan_socket,
                             __assuan_connect};
  assuan_context_t context = nullptr;
  if (assuan_new_ext(&context, GPG_ERR_SOURCE_USER_1, &memory, nullptr, nullptr) != 0) {
    throw std::bad_alloc();
  }
  assuan_ctx_set_system_hooks(context, &system);
  assuan_set_flag(context, ASSUAN_NO_FIXSIGNALS, 1);
  assuan_set_flag(context, ASSUAN_CONFIDENTIAL, 1);
  return context;
}

gpg_error_t collect(void* secret, const void* data, size_t size) {
  static_cast<SecretText*>(secret)->append({static_cast<const char*>(data), size});
  return 0;
}

}  // namespace

// posix_spawn rather than libassuan's fork, which would run the host's fork handlers.
Pinentry::Child::Child(const std::string& program, const Descriptor& socket) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, socket.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&files, socket.get(), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);

  sigset_t none;
  sigset_t all;
  sigemptyset(&none);
  sigfillset(&all);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  std::string name = program;
  const std::array<char*, 2> arguments{name.data(), nullptr};
  const int failure =
      posix_spawnp(&pid_, name.c_str(), &files, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (failure != 0) {
    cannot_ask(program + " cannot be started: " + std::generic_category().message(failure));
  }
}

Pinentry::Child::~Child() {
  // A host that reaps its children may have freed the pid already; then it is not ours to kill.
  if (waitpid(pid_, nullptr, WNOHANG) == 0) {
    kill(pid_, SIGKILL);
    TEMP_FAILURE_RETRY(waitpid(pid_, nullptr, 0));
  }
}

std::optional<std::string> Pinentry::obstacle() {
  const auto program = settings::pinentry_program();
  if (!program) {
    return "BELPIC_PINENTRY is off";
  }
  if (!has_terminal() && !settings::variable("DISPLAY") && !settings::variable("WAYLAND_DISPLAY")) {
    return "there is no display and no terminal to ask on";
  }
  if (!settings::find_program(*program, "/usr/bin")) {
    return *program + " cannot be started: it was not found";
  }
  return std::nullopt;
}

Pinentry::Pinentry() : context_(new_assuan_context(), assuan_release) {
  if (const auto why = obstacle()) {
    cannot_ask(*why);
  }
  const auto program = settings::pinentry_program();
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw_system_error("cannot make a socket for pinentry: {}");
  }
  Descriptor ours(ends[0]);
  child_.emplace(*program, Descriptor(ends[1]));
  if (assuan_socket_connect_fd(context_.get(), ours.release(), 0) != 0) {
    cannot_ask(*program + " does not answer as pinentry does");
  }
  if (has_terminal()) {
    tell("OPTION ttyname=", terminal_device);
    tell("OPTION ttytype=", settings::variable("TERM").value_or("dumb"));
  }
  tell("OPTION lc-ctype=", usable_locale());
}

SecretText Pinentry::ask(const Prompt& prompt) {
  tell("SETTITLE ", prompt.title);
  tell("SETDESC ", prompt.description);
  tell("SETPROMPT ", prompt.label);
  tell("SETOK ", prompt.ok);
  tell("SETCANCEL ", prompt.cancel);
  if (!prompt.error.empty()) {
    tell("SETERROR ", prompt.error);
  }
  SecretText typed;
  const gpg_err_code_t code = gpg_err_code(assuan_transact(
      context_.get(), "GETPIN", collect, &typed, nullptr, nullptr, nullptr, nullptr));
  if (code == GPG_ERR_CANCELED || code == GPG_ERR_FULLY_CANCELED || code == GPG_ERR_TIMEOUT) {
    throw Error(ErrorCode::pin_cancelled, "the user cancelled the PIN dialog");
  }
  if (code != GPG_ERR_NO_ERROR) {
    cannot_ask("pinentry failed with error " + std::to_string(code));
  }
  return typed;
}

void Pinentry::tell(const std::string& command, const std::string& text) {
  const std::string line = command + replace_all(replace_all(text, "%", "%25"), "\n", "%0A");
  assuan_transact(context_.get(), line.c_str(), nullptr, nullptr, nullptr, nullptr, nullptr,
                  nullptr);
}

}  // namespace belpic::module
