#pragma once

#include "desktop/module_list.hpp"

namespace belpic::desktop {

/// The modules that show a Belgian card, the one to keep first.
enum class Driver { belpic, belpic_beid, eid_mw, opensc };

struct Load {
  Driver driver = Driver::belpic;
  std::string file;  ///< Its name, without the folder.
  bool through_p11_kit = false;

  [[nodiscard]] bool is_ours() const { return driver <= Driver::belpic_beid; }

  /// Whether this is the entry that `belpic setup` writes.
  [[nodiscard]] bool is_registration() const {
    return driver == Driver::belpic && !through_p11_kit;
  }
};

/// Each way in which a profile gets the card: by its own list or the system's, directly or through
/// p11-kit's proxy. In the order of `Driver`.
[[nodiscard]] std::vector<Load> loads_of(const ModuleList& list);

}  // namespace belpic::desktop
