#pragma once

#include <chrono>
#include <csignal>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <sys/types.h>

#include "base/file.hpp"
#include "base/scope.hpp"

namespace belpic {

/// Whether this process has rights that its caller lacks, as sudo and su do.
[[nodiscard]] bool is_privileged();

/// A program by its path, or by its name in PATH and then in `more_folders`.
[[nodiscard]] std::optional<std::string> find_program(const std::string& name,
                                                      const std::string& more_folders = "");

struct Launch {
  /// For a program that is given a stranger's file, or that could hang.
  struct Limits {
    std::uint64_t bytes = UINT64_MAX;  ///< Of memory, and of any one file that it writes.
    std::chrono::seconds time{};
  };

  std::vector<std::string> command;
  // Its standard input, output and error: /dev/null where none is given. It gets no other file.
  const Descriptor* input = nullptr;
  const Descriptor* output = nullptr;
  const Descriptor* errors = nullptr;
  /// All our files instead, as a shell would pass them on.
  bool shares_our_files = false;
  /// Ctrl-C on our terminal then does not reach it.
  bool has_own_session = false;
  std::vector<std::string> more_environment;  ///< Each as NAME=value.
  std::optional<sigset_t> blocked_signals;
  std::optional<Limits> limits;
};

struct Ending {
  int code = 0;  ///< As a shell gives it.
  bool by_signal = false;
};

/// The one way to start a program. One that still runs when this ends is killed.
class Program : Pinned {
 public:
  /// Throws `system`, and always does in a privileged process.
  explicit Program(const Launch& launch);
  ~Program();

  /// Kills it at its time limit, if it has one.
  Ending wait();

  /// Empty if it still runs after that time.
  [[nodiscard]] std::optional<Ending> wait_for(std::chrono::milliseconds time);

  void send_signal(int number) const;

 private:
  pid_t pid_ = 0;
  std::optional<Ending> ending_;
  std::optional<std::chrono::steady_clock::time_point> deadline_;
};

/// What a program wrote, and how it ended.
struct Transcript {
  Ending ending;
  std::string output;
};

/// Runs it to its end, and keeps up to `most_bytes` of its output. Throws as `Program` does.
[[nodiscard]] Transcript transcript_of(Launch launch, std::size_t most_bytes);

}  // namespace belpic
