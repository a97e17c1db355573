#pragma once

#include "base/language.hpp"
#include "base/message.hpp"

namespace belpic::viewer {

/// What the page remembers, in ~/.config/belpic/viewer.json.
struct Choices {
  std::optional<Language> language;
  std::string reader;
  bool is_online = false;
  /// Why the file was not used, if it is there.
  std::optional<Message> problem;

  /// Whatever is missing or damaged is as on a first start.
  [[nodiscard]] static Choices load();
  /// What a later release added to the file stays.
  void save() const;
};

}  // namespace belpic::viewer
