#pragma once

#include "desktop/confined_folder.hpp"

namespace belpic::desktop {

/// A profile's pkcs11.txt, in which NSS lists the modules that it loads at start.
class ModuleList {
 public:
  static constexpr const char* usual_name = "pkcs11.txt";

  ModuleList(std::string program, ConfinedFolder profile, std::string name = usual_name)
      : program_(std::move(program)), profile_(std::move(profile)), name_(std::move(name)) {}

  [[nodiscard]] const std::string& program() const { return program_; }
  [[nodiscard]] std::filesystem::path file() const { return profile_.path() / name_; }

  /// Every module that it lists.
  [[nodiscard]] std::vector<std::string> libraries() const;

  /// The paths under which belpic is listed.
  [[nodiscard]] std::vector<std::string> registered() const;

  /// Lists belpic once under this path, or not at all if it is empty. Other entries stay as they
  /// are, and the file is replaced in one step.
  void set_registered(const std::string& module) const;

 private:
  std::string program_;
  ConfinedFolder profile_;
  std::string name_;
};

}  // namespace belpic::desktop
