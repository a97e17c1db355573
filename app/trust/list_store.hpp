#pragma once

#include <openssl/x509.h>

#include "base/scope.hpp"
#include "trust/anchor.hpp"
#include "trust/folder.hpp"

// The file `lists`: a line of JSON about the lists, and then a line for each anchor, as
// `KEY TERRITORY JSON`. Those are sorted, so a check reads only the few that it needs.
namespace belpic::trust {

struct ListSummary {
  std::string territory;
  int sequence = 0;
  Time issued;
  Time next_update;  ///< For one that was closed, when it was issued.
  Time fetched;
  int anchors = 0;

  [[nodiscard]] bool is_closed() const { return next_update == issued; }
  [[nodiscard]] bool is_out_of_date(Time time) const { return next_update < time; }
};

struct StoreSummary {
  bool is_test = false;  ///< They are not the EU's.
  ListSummary list_of_lists;
  /// From this notice in the Official Journal, these pivots led to these signers, by SHA-256.
  std::string notice;
  std::vector<std::string> pivots;
  std::vector<std::string> signers;
  std::vector<std::string> territories;  ///< All that have a list, stored or not.
  std::vector<ListSummary> lists;

  /// After a week, since the list of lists is reissued several times a month; after a day if a list
  /// failed.
  [[nodiscard]] bool is_due(Time now) const;
  /// Null if it is not stored.
  [[nodiscard]] const ListSummary* list_of(std::string_view territory) const;
};

/// With its line end. The name is that of its certificate.
[[nodiscard]] std::string line_for(const Anchor& anchor, const X509_NAME* name);

class ListStore : Pinned {
 public:
  /// Null if the folder has none. Throws `NewerFormat`, and `bad_input` for one that is damaged.
  [[nodiscard]] static std::unique_ptr<ListStore> open(const Folder& folder);
  /// `lines` are runs of whole lines, in any order.
  static void write(const FolderWriter& writer, const StoreSummary& summary,
                    const std::vector<std::string>& lines);
  ~ListStore();

  [[nodiscard]] const StoreSummary& summary() const { return summary_; }
  [[nodiscard]] std::string lines_of(std::string_view territory) const;

  // Both may give a few too many.
  [[nodiscard]] std::vector<Anchor> named(const X509_NAME* name) const;
  [[nodiscard]] std::vector<Anchor> responders_of(const Anchor& issuer) const;

 private:
  explicit ListStore(std::filesystem::path file) : file_(std::move(file)) {}

  void read(const Descriptor& file);
  [[nodiscard]] std::vector<Anchor> with_key(const std::string& key) const;
  [[noreturn]] void throw_damaged() const;

  std::filesystem::path file_;
  std::string_view mapped_;
  std::string_view lines_;
  StoreSummary summary_;
};

}  // namespace belpic::trust
