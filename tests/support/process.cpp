#include "support/process.hpp"

#include <array>
#include <csignal>

#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include "base/bytes.hpp"
#include "base/text.hpp"

namespace belpic::test {
namespace {

constexpr std::size_t most_output = std::size_t{1} << 26U;

}  // namespace

Process::Process(const std::string& command) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw_system_error("socketpair: {}");
  }
  socket_ = Descriptor(ends[0]);
  const Descriptor theirs(ends[1]);
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, theirs.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&files, theirs.get(), STDOUT_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  std::array<std::string, 3> words{"sh", "-c", command};
  const std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
  errno = posix_spawn(&pid_, "/bin/sh", &files, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (errno != 0) {
    throw_system_error(command);
  }
}

Process::~Process() {
  if (pid_ > 0) {
    kill(-pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
  }
}

void Process::send_line(const std::string& line, char end) const {
  write_all(socket_.get(), line + end, "a child's input");
}

std::string Process::read_line(char end) const {
  std::string line;
  for (char next = 0; read(socket_.get(), &next, 1) == 1 && next != end;) {
    line += next;
  }
  return line;
}

Process::Outcome Process::finish() {
  shutdown(socket_.get(), SHUT_WR);
  std::string output(text_of(read_all(socket_.get(), most_output, "a child's output")));
  int status = 0;
  waitpid(std::exchange(pid_, 0), &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, std::move(output)};
}

Process::Outcome run(const std::string& command) {
  return Process(command).finish();
}

std::string shell_word(const std::string& word) {
  return '\'' + replace_all(word, "'", R"('\'')") + '\'';
}

std::string contents_of(const std::filesystem::path& file) {
  return std::string(text_of(read_file(file, most_output)));
}

}  // namespace belpic::test
