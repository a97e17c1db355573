#pragma once

#include <map>

#include "trust/list_store.hpp"

namespace belpic::trust {

/// The user's lists and the machine's together. Of each territory the newer one counts.
class Lists {
 public:
  /// A store that cannot be used is left out, and its trouble added to `problems`.
  Lists(const std::vector<Folder>& folders, std::vector<Message>& problems);

  /// Empty if there are none.
  [[nodiscard]] const std::optional<StoreSummary>& summary() const { return summary_; }

  [[nodiscard]] std::vector<Anchor> named(const X509_NAME* name) const;
  /// The OCSP responders that its provider has on the same list.
  [[nodiscard]] std::vector<Anchor> responders_of(const Anchor& issuer) const;

 private:
  void add(std::unique_ptr<ListStore> store);
  [[nodiscard]] std::vector<Anchor> gather(
      const std::function<std::vector<Anchor>(const ListStore&)>& find) const;

  std::vector<std::unique_ptr<ListStore>> stores_;
  std::map<std::string, const ListStore*> store_of_territory_;
  std::optional<StoreSummary> summary_;
};

}  // namespace belpic::trust
