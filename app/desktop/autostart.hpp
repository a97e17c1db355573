#pragma once

#include <set>
#include <string>

// The entry that refreshes the copies at each login. It lies outside every sandbox, so it is also
// the record of the user's consent.
namespace belpic::desktop {

/// The ids of the sandboxes that may have a copy.
[[nodiscard]] std::set<std::string> agreed_sandboxes();

/// With none, the entry is removed.
void set_agreed_sandboxes(const std::set<std::string>& ids);

}  // namespace belpic::desktop
