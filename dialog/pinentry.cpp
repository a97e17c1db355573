#include "dialog/pinentry.hpp"

#include <array>
#include <clocale>

#include <fcntl.h>
#include <langinfo.h>
#include <sys/socket.h>

#include "base/language.hpp"
#include "base/program.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "dialog/assuan_library.hpp"

namespace belpic::dialog {
namespace {

constexpr const char* terminal_device = "/dev/tty";

/// Services and sandboxes often have a PATH without these, or none.
constexpr const char* usual_folders = "/usr/local/bin:/usr/bin:/bin";

[[noreturn]] void cannot_ask(const Message& why) {
  throw Failure(ErrorCode::not_logged_in, sentence("the PIN cannot be asked for: {}", {why}));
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

assuan_context_t new_assuan_context() {
  // The calls without a context would change the settings of a host that uses libassuan itself.
  assuan_malloc_hooks memory{malloc, realloc, free};
  assuan_system_hooks system = assuan()->hooks;
  assuan_context_t context = nullptr;
  if (assuan()->new_ext(&context, GPG_ERR_SOURCE_USER_1, &memory, nullptr, nullptr) != 0) {
    throw std::bad_alloc();
  }
  assuan()->ctx_set_system_hooks(context, &system);
  assuan()->set_flag(context, ASSUAN_NO_FIXSIGNALS, 1);
  assuan()->set_flag(context, ASSUAN_CONFIDENTIAL, 1);
  return context;
}

gpg_error_t collect(void* secret, const void* data, size_t size) {
  static_cast<SecretText*>(secret)->append({static_cast<const char*>(data), size});
  return 0;
}

}  // namespace

std::optional<Message> Pinentry::obstacle() {
  if (is_privileged()) {
    return sentence("a set-id program starts no dialog");
  }
  const auto program = settings::pinentry_program();
  if (!program) {
    return per_face(
        {sentence("BELPIC_PINENTRY is off"), sentence("the PIN window is switched off")});
  }
  if (!has_terminal() && !settings::variable("DISPLAY") && !settings::variable("WAYLAND_DISPLAY")) {
    return sentence("there is no display and no terminal to ask on");
  }
  if (!find_program(*program, usual_folders)) {
    return sentence("{} cannot be started: it was not found", {*program});
  }
  if (assuan() == nullptr) {
    return sentence("the library {} is missing", {"libassuan"});
  }
  return std::nullopt;
}

Pinentry::Pinentry() : context_(nullptr, nullptr) {
  if (const auto why = obstacle()) {
    cannot_ask(*why);
  }
  context_ = {new_assuan_context(), assuan()->release};
  const auto program = settings::pinentry_program();
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw_system_error("cannot make a socket for pinentry: {}");
  }
  Descriptor ours(ends[0]);
  try {
    const Descriptor theirs(ends[1]);
    child_.emplace(Launch{.command = {find_program(*program, usual_folders).value_or(*program)},
                          .input = &theirs,
                          .output = &theirs});
  } catch (const Error& error) {
    cannot_ask(message_of(error));
  }
  if (assuan()->socket_connect_fd(context_.get(), ours.release(), 0) != 0) {
    cannot_ask(sentence("{} does not answer as pinentry does", {*program}));
  }
  if (has_terminal()) {
    tell("OPTION ttyname=", terminal_device);
    tell("OPTION ttytype=", settings::variable("TERM").value_or("dumb"));
  }
  tell("OPTION lc-ctype=", usable_locale());
  tell("SETTIMEOUT ", "0");  // Its own limit is a minute, and people go to look for their PIN.
}

SecretText Pinentry::ask(const Prompt& prompt) {
  return put(prompt, "GETPIN");
}

void Pinentry::confirm(const Prompt& prompt) {
  put(prompt, "CONFIRM");
}

SecretText Pinentry::put(const Prompt& prompt, const char* question) {
  tell("SETTITLE ", prompt.title);
  tell("SETDESC ", prompt.description);
  tell("SETPROMPT ", prompt.label);
  tell("SETOK ", prompt.ok);
  tell("SETCANCEL ", prompt.cancel);
  if (!prompt.error.empty()) {
    tell("SETERROR ", prompt.error);
  }
  SecretText typed;
  const gpg_err_code_t code = gpg_err_code(assuan()->transact(
      context_.get(), question, collect, &typed, nullptr, nullptr, nullptr, nullptr));
  if (code == GPG_ERR_TIMEOUT) {
    throw Failure(ErrorCode::pin_cancelled,
                  sentence("the PIN dialog closed by itself, as nothing was entered in time"));
  }
  if (code == GPG_ERR_CANCELED || code == GPG_ERR_FULLY_CANCELED || code == GPG_ERR_NOT_CONFIRMED) {
    throw Failure(ErrorCode::pin_cancelled, sentence("the PIN dialog was cancelled"));
  }
  if (code != GPG_ERR_NO_ERROR) {
    cannot_ask(per_face({sentence("pinentry failed with error {}", {std::to_string(code)}),
                         sentence("the PIN window could not be opened")}));
  }
  return typed;
}

// A graphical one that finds no display calls itself gtk2:curses, or the like.
bool Pinentry::can_open() {
  SecretText flavour;
  assuan()->transact(context_.get(), "GETINFO flavor", collect, &flavour, nullptr, nullptr, nullptr,
                     nullptr);
  return has_terminal() || !(flavour.view().ends_with("curses") || flavour.view().ends_with("tty"));
}

void Pinentry::show(const std::string& text) {
  tell("SETDESC ", text);
  tell("MESSAGE", "");
}

void Pinentry::tell(const std::string& command, const std::string& text) {
  std::string line = command + replace_all(replace_all(text, "%", "%25"), "\n", "%0A");
  // A longer one would be refused whole, and the dialog would then not say what it is for.
  constexpr std::size_t longest_line = 990;
  if (line.size() > longest_line) {
    line = truncated(line, longest_line);
    line.resize(std::min(line.size(), line.find('%', line.size() - 2)));
  }
  assuan()->transact(context_.get(), line.c_str(), nullptr, nullptr, nullptr, nullptr, nullptr,
                     nullptr);
}

}  // namespace belpic::dialog
