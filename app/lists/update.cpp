#include "lists/update.hpp"

#include <algorithm>
#include <mutex>

#include "base/time_text.hpp"

namespace belpic::lists {
namespace {

using trust::ListStore;

/// Null if there is none, or none to build on: one that is damaged, or a test's.
std::unique_ptr<ListStore> earlier_store(const trust::Folder& folder, const Scheme& scheme) {
  std::unique_ptr<ListStore> store;
  try {
    store = ListStore::open(folder);
  } catch (const trust::NewerFormat&) {
    throw;
  } catch (const Error&) {
    return nullptr;
  }
  if (store && !store->summary().is_test && scheme.is_test) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("{} holds the EU's real lists, which test lists do not replace", {folder.path}));
  }
  return store && store->summary().is_test == scheme.is_test ? std::move(store) : nullptr;
}

void require_no_older(const trust::ListSummary& list, const trust::ListSummary* stored) {
  if (stored != nullptr &&
      std::pair(list.sequence, list.issued) < std::pair(stored->sequence, stored->issued)) {
    throw Failure(ErrorCode::bad_input,
                  sentence("it is issue {}, and issue {} is here already",
                           {std::to_string(list.sequence), std::to_string(stored->sequence)}));
  }
}

template <class Work>
auto about_list_of_lists(Work work) try {
  return work();
} catch (const Error& error) {
  throw NoListOfLists(error);
}

/// A signer whom a pivot has replaced stays replaced, though a later list leaves that pivot out.
Succession known_succession(const ListStore* store, const Scheme& scheme) {
  return store != nullptr && store->summary().notice == scheme.notice &&
                 !store->summary().pivots.empty()
             ? Succession{store->summary().pivots, store->summary().signers}
             : Succession{.signers = scheme.signers};
}

ListFile national_list(const Pointer& pointer, const Source& source) try {
  ListFile list = source.national(pointer);
  list.require_signed_by(pointer.signers);
  if (list.summary.territory != pointer.territory) {
    throw Failure(ErrorCode::bad_input, sentence("it is the list of another country"));
  }
  return list;
} catch (const std::exception& error) {
  return {{pointer.territory}, message_of(error)};
}

std::vector<ListFile> national_lists(std::vector<Pointer> pointers, const Source& source,
                                     const Progress& progress) {
  std::erase_if(pointers, [](const Pointer& one) { return one.territory == "EU"; });
  std::ranges::sort(pointers, {}, &Pointer::territory);
  std::vector<ListFile> lists(pointers.size());
  std::mutex mutex;
  std::size_t done = 0;
  progress(done, lists.size());
  in_parallel(lists.size(), [&](std::size_t index) {
    lists[index] = national_list(pointers[index], source);
    const std::scoped_lock lock(mutex);
    progress(++done, lists.size());
  });
  return lists;
}

/// Returns the lines of whichever list the territory now has.
std::string take_or_keep(ListFile& list, const ListStore* store, UpdateOutcome& outcome) {
  const std::string& territory = list.summary.territory;
  const trust::ListSummary* const before =
      store != nullptr ? store->summary().list_of(territory) : nullptr;
  outcome.stored.territories.push_back(territory);
  try {
    if (list.problem) {
      throw Failure(ErrorCode::bad_input, *list.problem);
    }
    require_no_older(list.summary, before);
    outcome.stored.lists.emplace_back(list.summary).fetched = outcome.stored.list_of_lists.fetched;
    return std::move(list.lines);
  } catch (const Error& error) {
    outcome.failed.push_back({territory, message_of(error)});
  }
  if (before == nullptr) {
    return "";
  }
  outcome.stored.lists.push_back(*before);
  return store->lines_of(territory);
}

}  // namespace

UpdateOutcome update(const trust::Folder& folder, const Scheme& scheme, const Source& source,
                     const Progress& progress) {
  // Held throughout, so that a second update waits and then builds on this one.
  const trust::FolderWriter writer(folder);
  const std::unique_ptr<ListStore> store = earlier_store(folder, scheme);
  const ListFile head = about_list_of_lists(source.list_of_lists);
  const Succession succession = about_list_of_lists([&] {
    require_no_older(head.summary, store ? &store->summary().list_of_lists : nullptr);
    return verify_list_of_lists(head, scheme, known_succession(store.get(), scheme), source.pivot);
  });
  UpdateOutcome outcome{.stored = {scheme.is_test, head.summary, scheme.notice, succession.pivots,
                                   succession.signers},
                        .has_newer_notice = succession.has_newer_notice};
  outcome.stored.list_of_lists.fetched = present_second();
  std::vector<std::string> lines;
  for (ListFile& list : national_lists(head.pointers, source, progress)) {
    lines.push_back(take_or_keep(list, store.get(), outcome));
  }
  if (source.stop.stop_requested()) {
    throw Failure(ErrorCode::system, sentence("the update was stopped"));
  }
  ListStore::write(writer, outcome.stored, lines);
  return outcome;
}

}  // namespace belpic::lists
