#include "desktop/drivers.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include <unistd.h>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "desktop/locations.hpp"
#include "desktop/user_files.hpp"

namespace belpic::desktop {
namespace {

/// Where the loader, or p11-kit, would find it. Empty if the file is gone.
std::optional<std::filesystem::path> installed_as(const std::string& library) {
  const std::filesystem::path own = std::filesystem::path("/usr/bin") / BELPIC_BIN_TO_LIB;
  for (const std::filesystem::path& folder : {own, {"/usr/lib64"}, {"/usr/lib"}}) {
    for (const auto& file : {folder / library, folder / "pkcs11" / library}) {
      if (std::error_code absent; is_regular_file(file, absent)) {
        return file;
      }
    }
  }
  return std::nullopt;
}

std::optional<Driver> driver_in(const std::string& library) {
  const std::string name = std::filesystem::path(library).filename();
  const auto file = installed_as(library);
  if (file && name == module_name) {
    return Driver::belpic;
  }
  if (file && name.starts_with("libbeidpkcs11.so")) {
    // Both have that name, and loading one to ask it would run its code.
    const Bytes code = read_file(*file, std::size_t{256} << 20U);
    return text_of(code).find("BELPIC_PINENTRY") != std::string_view::npos ? Driver::belpic_beid
                                                                           : Driver::eid_mw;
  }
  return file && name.ends_with("opensc-pkcs11.so") ? std::optional(Driver::opensc) : std::nullopt;
}

/// A module's settings, by its file's name. A later folder's lines override an earlier one's.
std::map<std::string, std::string> p11_kit_settings() {
  std::vector<std::filesystem::path> folders{"/usr/share/p11-kit/modules", "/etc/pkcs11/modules"};
  if (const auto own = settings::xdg_folder("XDG_CONFIG_HOME", ".config"); own && geteuid() != 0) {
    folders.push_back(*own / "pkcs11/modules");  // p11-kit ignores root's.
  }
  std::map<std::string, std::string> modules;
  for (const auto& folder : folders) {
    for (const auto& file : children_of(folder)) {
      modules[file.stem()] += text_if_any(file) + '\n';
    }
  }
  return modules;
}

std::vector<std::string> behind_proxy(const std::string& program) {
  std::vector<std::string> libraries;
  for (const auto& module : p11_kit_settings()) {
    const auto setting = [&](std::string_view key) {
      const auto values = values_in(module.second, key);
      return values.empty() ? "" : values.back();
    };
    const auto names_it = [&](const std::string& list) {
      return std::ranges::any_of(split(list, ", "), [&](std::string_view name) {
        return name == "p11-kit-proxy" || ascii_upper(name).starts_with(ascii_upper(program));
      });
    };
    const std::string only_in = setting("enable-in:");
    if (only_in.empty() ? !names_it(setting("disable-in:")) : names_it(only_in)) {
      libraries.push_back(setting("module:"));
    }
  }
  return libraries;
}

}  // namespace

std::vector<Load> loads_of(const ModuleList& list) {
  std::vector<std::string> libraries = list.libraries();
  // Fedora and its relatives have every NSS program load the proxy this way.
  std::ranges::move(values_in(text_if_any("/etc/crypto-policies/back-ends/nss.config"), "library="),
                    std::back_inserter(libraries));
  std::vector<Load> loads;
  const auto add_all = [&loads](const std::vector<std::string>& modules, bool through_p11_kit) {
    for (const std::string& library : modules) {
      if (const auto driver = driver_in(library)) {
        loads.push_back({*driver, std::filesystem::path(library).filename(), through_p11_kit});
      }
    }
  };
  if (std::ranges::any_of(libraries, [](const std::filesystem::path& library) {
        return library.filename() == "p11-kit-proxy.so" ||
               library.filename().string().starts_with("libp11-kit.so");
      })) {
    add_all(behind_proxy(list.program()), true);
  }
  add_all(libraries, false);
  std::ranges::stable_sort(loads, {}, &Load::driver);
  return loads;
}

}  // namespace belpic::desktop
