#include "lists/sources.hpp"

#include <algorithm>
#include <atomic>
#include <thread>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "online/http.hpp"

namespace belpic::lists {
namespace {

constexpr std::size_t at_once = 4;
constexpr std::size_t max_files = 1000;

/// In UTF-8 or UTF-16, with or without a byte order mark.
bool starts_as_xml(const Descriptor& file) {
  return without(read_at(file, 0, 64), std::string_view("\xEF\xBB\xBF\xFE\xFF \t\r\n\0", 10))
      .starts_with('<');
}

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code failure;
  for (std::filesystem::directory_iterator entry(folder, failure), end; entry != end;
       entry.increment(failure)) {
    if (std::error_code gone; entry->is_regular_file(gone)) {
      files.push_back(entry->path());
    }
    if (files.size() > max_files) {
      throw PastLimit(about(
          folder, sentence("it has more than the limit of {} files", {std::to_string(max_files)})));
    }
  }
  if (failure) {
    throw Failure(ErrorCode::bad_input, about(folder, sentence(failure.message())));
  }
  std::ranges::sort(files);
  return files;
}

/// The one with the highest merit, among those that have any.
template <class Merit>
ListFile best_of(const std::vector<ListFile>& lists, Merit merit) {
  const auto best = std::ranges::max_element(lists, {}, merit);
  if (best == lists.end() || !merit(*best)) {
    throw Failure(ErrorCode::bad_input, sentence("it is not in the folder"));
  }
  return *best;
}

}  // namespace

Source from_the_web(const Scheme& scheme, const std::stop_token& stop) {
  const auto fetch = [patience = scheme.patience, stop](const std::string& address) {
    const Descriptor file = file_in_memory(
        text_of(online::send({.address = address,
                              .patience = patience,
                              .max_size = max_list_size,
                              .is_cancelled = [stop] { return stop.stop_requested(); }})));
    return ListFile::read(file);
  };
  return {std::bind_front(fetch, scheme.address), fetch,
          [fetch](const Pointer& pointer) { return fetch(pointer.address); }, stop};
}

Source from_folder(const std::filesystem::path& folder,
                   const std::function<void(const Message&)>& ignore) {
  const std::vector<std::filesystem::path> files = files_in(folder);
  const auto lists = std::make_shared<std::vector<ListFile>>(files.size());
  in_parallel(files.size(), [&](std::size_t index) {
    try {
      if (const Descriptor file = open_ordinary_file(files[index]); starts_as_xml(file)) {
        (*lists)[index] = ListFile::read(file);
      }
    } catch (const std::exception& error) {
      (*lists)[index].problem = about(files[index], message_of(error));
    }
  });
  for (const ListFile& list : *lists) {
    if (list.summary.territory.empty() && list.problem) {
      ignore(*list.problem);
    }
  }
  const auto newest_of_lists = [](const ListFile& one) {
    return one.is_list_of_lists() ? std::optional(one.summary.sequence) : std::nullopt;
  };
  const auto pivot = [lists](const std::string& address) {
    // A pivot is the first list of lists that names itself.
    return best_of(*lists, [&](const ListFile& one) {
      return std::ranges::count(one.notices_and_pivots, address) != 0
                 ? std::optional(-one.summary.sequence)
                 : std::nullopt;
    });
  };
  const auto national = [lists](const Pointer& pointer) {
    return best_of(*lists, [&](const ListFile& one) {
      const bool is_sound =
          std::ranges::find_first_of(one.signers, pointer.signers) != one.signers.end();
      return one.summary.territory == pointer.territory
                 ? std::optional(std::pair(is_sound, one.summary.sequence))
                 : std::nullopt;
    });
  };
  return {[=] { return best_of(*lists, newest_of_lists); }, pivot, national};
}

void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::vector<std::jthread> threads;
  while (threads.size() < std::min(count, at_once)) {
    threads.emplace_back([&] {
      for (std::size_t index = 0; (index = next++) < count;) {
        work(index);
      }
    });
  }
}

}  // namespace belpic::lists
