#pragma once

#include <string>

#include <sys/types.h>

#include "base/file.hpp"
#include "base/scope.hpp"

namespace belpic::test {

/// A shell command in a session of its own, so with no terminal. We hold its input and output.
class Process : Pinned {
 public:
  explicit Process(const std::string& command);
  ~Process();

  [[nodiscard]] pid_t pid() const { return pid_; }

  void send_line(const std::string& line, char end = '\n') const;
  [[nodiscard]] std::string read_line(char end = '\n') const;

  struct Outcome {
    int exit_code;
    std::string output;
  };

  /// Closes its input, and waits for its end.
  Outcome finish();

 private:
  Descriptor socket_;
  pid_t pid_ = 0;
};

Process::Outcome run(const std::string& command);

std::string shell_word(const std::string& word);
std::string contents_of(const std::filesystem::path& file);

}  // namespace belpic::test
