#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace belpic::cli {

/// `belpic simulate` passes on any other value from its command.
enum class Exit { fine = 0, check_failed = 1, bad_usage = 2, no_card = 3 };

/// Declares a command and its arguments. CLI11 does the work, and is slow to compile, so no
/// subcommand includes it. It translates each description and help text.
class Command {
 public:
  /// Parses the arguments, runs the subcommand that they name, and reports any error.
  static Exit run(int count, char** arguments, const std::function<void(Command)>& declare);

  [[nodiscard]] Command subcommand(const std::string& name, const std::string& description) const;

  /// Storage for the values of this command's arguments.
  template <class Options>
  [[nodiscard]] Options& options() const {
    const auto stored = std::make_shared<Options>();
    shared_->storage.push_back(stored);
    return *stored;
  }

  void flag(const std::string& name, bool& value, const std::string& help) const;

  // A name without dashes is positional.
  void option(const std::string& name, const std::string& kind, std::optional<std::string>& value,
              const std::string& help) const;
  void number(const std::string& name, const std::string& kind, std::optional<int>& value,
              const std::string& help) const;
  void required(const std::string& name, std::string& value, const std::string& help) const;
  void choice(const std::string& name, const std::vector<std::string>& choices, std::string& value,
              const std::string& help) const;
  void repeatable(const std::string& name, const std::string& kind,
                  std::vector<std::string>& values, const std::string& help) const;
  /// An option that takes all the words after it.
  void list(const std::string& name, const std::string& kind, std::vector<std::string>& values,
            const std::string& help) const;
  void one_or_more(const std::string& name, std::vector<std::string>& values,
                   const std::string& help) const;
  void conflict(const std::string& one, const std::vector<std::string>& others) const;

  void action(std::function<Exit()> action) const;

 private:
  struct Shared {
    std::vector<std::shared_ptr<void>> storage;
    std::vector<std::string> after_dashes;
    std::function<Exit()> chosen;
  };

  Command(CLI::App* app, Shared* shared) : app_(app), shared_(shared) {}

  CLI::App* app_;
  Shared* shared_;
};

/// The exit code for an error of the library.
[[nodiscard]] Exit exit_for(const std::exception& error);

}  // namespace belpic::cli
