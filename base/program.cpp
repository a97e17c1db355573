#include "base/program.hpp"

#include <algorithm>
#include <array>
#include <thread>

#include <fcntl.h>
#include <spawn.h>
#include <sys/auxv.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/settings.hpp"
#include "base/text.hpp"

namespace belpic {
namespace {

using SpawnFiles = posix_spawn_file_actions_t;

void arrange_files(SpawnFiles& files, const Launch& launch) {
  if (!launch.shares_our_files) {
    int number = STDIN_FILENO;
    for (const Descriptor* const file : {launch.input, launch.output, launch.errors}) {
      file != nullptr ? posix_spawn_file_actions_adddup2(&files, file->get(), number)
                      : posix_spawn_file_actions_addopen(&files, number, "/dev/null", O_RDWR, 0);
      ++number;
    }
    posix_spawn_file_actions_addclosefrom_np(&files, number);
  }
}

void arrange_signals(posix_spawnattr_t& attributes, const Launch& launch) {
  sigset_t none;
  sigset_t all;
  sigemptyset(&none);
  sigfillset(&all);
  posix_spawnattr_setsigmask(&attributes,
                             launch.blocked_signals ? &*launch.blocked_signals : &none);
  posix_spawnattr_setsigdefault(&attributes, launch.shares_our_files ? &none : &all);
  posix_spawnattr_setflags(&attributes,
                           static_cast<short>(POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                              (launch.has_own_session ? POSIX_SPAWN_SETSID : 0)));
}

/// Ours comes last, since the first of two settings counts.
std::vector<std::string> environment_for(const Launch& launch) {
  std::vector<std::string> all = launch.more_environment;
  for (char** setting = environ; setting != nullptr && *setting != nullptr; ++setting) {
    all.emplace_back(*setting);
  }
  return all;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  return pointers;
}

/// A limit that we set for ourselves was not meant for it.
void lift_own_data_limit(pid_t process) {
  if (rlimit limit{}; prlimit(process, RLIMIT_DATA, nullptr, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    prlimit(process, RLIMIT_DATA, &limit, nullptr);
  }
}

void lower_limit(pid_t process, decltype(RLIMIT_AS) kind, rlim_t most) {
  if (rlimit limit{}; prlimit(process, kind, nullptr, &limit) == 0) {
    limit.rlim_cur = std::min(limit.rlim_cur, most);
    prlimit(process, kind, &limit, nullptr);
  }
}

/// A host that reaps its children may have taken the status, which then counts as a failure.
std::optional<Ending> reap(pid_t process, int options) {
  int status = W_EXITCODE(EXIT_FAILURE, 0);
  if (TEMP_FAILURE_RETRY(waitpid(process, &status, options)) == 0) {
    return std::nullopt;
  }
  return WIFEXITED(status) ? Ending{WEXITSTATUS(status)} : Ending{128 + WTERMSIG(status), true};
}

}  // namespace

bool is_privileged() {
  return getauxval(AT_SECURE) != 0 || getuid() != geteuid() || getgid() != getegid();
}

std::optional<std::string> find_program(const std::string& name, const std::string& more_folders) {
  const std::string folders = settings::variable("PATH").value_or("") + ':' + more_folders;
  const bool is_path = name.find('/') != std::string::npos;
  for (const std::string_view folder : split(is_path ? std::string_view(".") : folders, ":")) {
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    if (std::error_code absent; access(path.c_str(), X_OK) == 0 && !is_directory(path, absent)) {
      return absolute(path, absent);
    }
  }
  return std::nullopt;
}

// posix_spawn rather than fork, which would run a host's fork handlers.
Program::Program(const Launch& launch) {
  std::vector<std::string> command = launch.command;
  std::vector<std::string> environment = environment_for(launch);
  SpawnFiles files;
  posix_spawnattr_t attributes;
  posix_spawn_file_actions_init(&files);
  posix_spawnattr_init(&attributes);
  const Finally release([&] {
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
  });
  arrange_files(files, launch);
  arrange_signals(attributes, launch);
  // The path and the environment would be the caller's, and the rights ours.
  errno = is_privileged()
              ? EPERM
              : posix_spawnp(&pid_, command.front().c_str(), &files, &attributes,
                             pointers_to(command).data(), pointers_to(environment).data());
  if (errno != 0) {
    throw_system_error("cannot run {}: {}", {command.front()});
  }
  if (launch.limits) {
    lower_limit(pid_, RLIMIT_AS, launch.limits->bytes);
    lift_own_data_limit(pid_);
    lower_limit(pid_, RLIMIT_FSIZE, launch.limits->bytes);
    lower_limit(pid_, RLIMIT_CORE, 0);
    // This one still holds if we are killed.
    lower_limit(pid_, RLIMIT_CPU, static_cast<rlim_t>(launch.limits->time.count()));
    deadline_ = std::chrono::steady_clock::now() + launch.limits->time;
  }
}

Program::~Program() {
  // Looked at first: a pid that the host has reaped is no longer ours to kill.
  if (!ending_ && !reap(pid_, WNOHANG)) {
    kill(pid_, SIGKILL);
    reap(pid_, 0);
  }
}

Ending Program::wait() {
  if (deadline_ && !wait_for(std::chrono::ceil<std::chrono::milliseconds>(
                       *deadline_ - std::chrono::steady_clock::now()))) {
    send_signal(SIGKILL);
  }
  ending_ = ending_ ? ending_ : reap(pid_, 0);
  return ending_.value();
}

std::optional<Ending> Program::wait_for(std::chrono::milliseconds time) {
  const auto end = std::chrono::steady_clock::now() + time;
  while (!ending_ && !(ending_ = reap(pid_, WNOHANG)) && std::chrono::steady_clock::now() < end) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return ending_;
}

void Program::send_signal(int number) const {
  if (!ending_) {
    kill(pid_, number);
  }
}

Transcript transcript_of(Launch launch, std::size_t most_bytes) {
  const Descriptor output = file_in_memory();
  launch.output = &output;
  const Ending ending = Program(launch).wait();
  const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(size_of(output), most_bytes));
  return {ending, read_at(output, 0, size)};
}

}  // namespace belpic
