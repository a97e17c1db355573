#include "trust/lists.hpp"

#include <algorithm>

namespace belpic::trust {

Lists::Lists(const std::vector<Folder>& folders, std::vector<Message>& problems) {
  for (const Folder& folder : folders) {
    try {
      add(ListStore::open(folder));
    } catch (const Error& error) {
      problems.push_back(message_of(error));
    }
  }
}

// Test lists and real ones never mix.
void Lists::add(std::unique_ptr<ListStore> store) {
  if (!store || (summary_ && summary_->is_test != store->summary().is_test)) {
    return;
  }
  const StoreSummary& more = store->summary();
  std::vector<ListSummary> lists = summary_ ? summary_->lists : std::vector<ListSummary>();
  for (const ListSummary& list : more.lists) {
    const auto known = std::ranges::find(lists, list.territory, &ListSummary::territory);
    if (known == lists.end() || known->sequence < list.sequence) {
      (known == lists.end() ? lists.emplace_back() : *known) = list;
      store_of_territory_[list.territory] = store.get();
    }
  }
  const auto recency = [](const StoreSummary& one) {
    return std::pair(one.list_of_lists.sequence, one.list_of_lists.fetched);
  };
  summary_ = summary_ && recency(*summary_) >= recency(more) ? *summary_ : more;
  std::ranges::sort(lists, {}, &ListSummary::territory);
  summary_->lists = std::move(lists);
  stores_.push_back(std::move(store));
}

std::vector<Anchor> Lists::named(const X509_NAME* name) const {
  return gather([name](const ListStore& store) { return store.named(name); });
}

std::vector<Anchor> Lists::responders_of(const Anchor& issuer) const {
  std::vector<Anchor> found =
      gather([&issuer](const ListStore& store) { return store.responders_of(issuer); });
  std::erase_if(found, [&issuer](const Anchor& one) {
    return one.territory != issuer.territory || one.provider != issuer.provider;
  });
  return found;
}

std::vector<Anchor> Lists::gather(
    const std::function<std::vector<Anchor>(const ListStore&)>& find) const {
  std::vector<Anchor> all;
  for (const std::unique_ptr<ListStore>& store : stores_) {
    for (Anchor& anchor : find(*store)) {
      if (const auto source = store_of_territory_.find(anchor.territory);
          source != store_of_territory_.end() && source->second == store.get()) {
        all.push_back(std::move(anchor));
      }
    }
  }
  return all;
}

}  // namespace belpic::trust
