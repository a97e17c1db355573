#pragma once

#include <stop_token>

#include "lists/scheme.hpp"

namespace belpic::lists {

/// Where the lists come from. Each call throws why it cannot give that one, and may come from any
/// thread.
struct Source {
  std::function<ListFile()> list_of_lists;
  std::function<ListFile(const std::string& address)> pivot;
  std::function<ListFile(const Pointer& pointer)> national;
  std::stop_token stop;
};

[[nodiscard]] Source from_the_web(const Scheme& scheme, const std::stop_token& stop = {});

/// It reads them all at once, and goes by their contents. `ignore` hears of each XML file that is
/// no list.
[[nodiscard]] Source from_folder(const std::filesystem::path& folder,
                                 const std::function<void(const Message&)>& ignore);

/// A few at a time. The work must not throw.
void in_parallel(std::size_t count, const std::function<void(std::size_t index)>& work);

}  // namespace belpic::lists
