#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace belpic::desktop {

/// A profile's pkcs11.txt, in which NSS lists the modules that it loads at start.
class ModuleList {
 public:
  ModuleList(std::string program, std::filesystem::path file)
      : program_(std::move(program)), file_(std::move(file)) {}

  [[nodiscard]] const std::string& program() const { return program_; }
  [[nodiscard]] const std::filesystem::path& file() const { return file_; }

  /// Every module that it lists.
  [[nodiscard]] std::vector<std::string> libraries() const;

  /// The paths under which belpic is listed.
  [[nodiscard]] std::vector<std::string> registered() const;

  /// Lists belpic once under this path, or not at all if it is empty. Other entries stay as they
  /// are, and the file is replaced in one step.
  void set_registered(const std::string& module) const;

 private:
  std::string program_;
  std::filesystem::path file_;
};

}  // namespace belpic::desktop
