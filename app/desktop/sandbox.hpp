#pragma once

#include "desktop/confined_folder.hpp"

namespace belpic::desktop {

/// A browser or mail program that cannot load a module from outside its own folder. It may have put
/// anything in that folder.
struct Sandbox {
  enum class Kind { snap, flatpak };
  /// Whether it may talk to pcscd. Unknown if `snap` or `flatpak` does not say.
  enum class Access { granted, withheld, impossible, unknown };
  enum class Copy { absent, stale, current };

  /// What came of loading its copy inside it.
  struct Trial {
    enum class Result { loads, fails, not_tried };

    Result result = Result::not_tried;
    std::string complaint;  ///< Of the loader in there, made safe to print.
  };

  std::string program;
  Kind kind = Kind::snap;
  std::string id;
  ConfinedFolder folder;

  /// `Firefox (snap)`
  [[nodiscard]] std::string name() const;

  [[nodiscard]] Access access() const;
  [[nodiscard]] std::string command_for_access() const;

  // Its copy is the module, with the host's PC/SC client beside it.
  [[nodiscard]] std::filesystem::path module() const;
  [[nodiscard]] Copy copy() const;
  void write_copy() const;
  /// Its libraries may be older than those that the copy was built with. This starts a shell in it.
  [[nodiscard]] Trial try_copy() const;
  /// False if there was none.
  [[nodiscard]] bool remove_copy() const;
};

[[nodiscard]] std::vector<Sandbox> find_sandboxes();

}  // namespace belpic::desktop
