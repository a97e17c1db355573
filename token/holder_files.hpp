#pragma once

#include "belpic/card_file.hpp"
#include "identity/fields.hpp"
#include "token/directory.hpp"

namespace belpic::token {

/// The files that have fixed paths: identity, address, photo and what vouches for them.
/// Each is read when it is first needed, and once.
class HolderFiles {
 public:
  HolderFiles(Files& files, Directory& directory) : files_(files), directory_(directory) {}

  /// A key or certificate comes without its padding. Empty if the card lacks the file.
  [[nodiscard]] std::optional<Bytes> file(CardFile file, const Files::Progress& progress = {});

  /// A field, taken from its whole file.
  [[nodiscard]] std::optional<Bytes> field(const identity::Field& field);

  /// A field by READ RECORD, so that nothing else leaves the card. From applet 1.8 on.
  [[nodiscard]] std::optional<Bytes> record(const identity::Field& field);

 private:
  Files& files_;
  Directory& directory_;
  Cache<CardFile, std::optional<Bytes>> contents_;
  Cache<std::string_view, std::optional<Bytes>> records_;
};

}  // namespace belpic::token
