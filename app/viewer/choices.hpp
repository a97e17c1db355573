#pragma once

#include "base/language.hpp"
#include "base/message.hpp"

namespace belpic::viewer {

/// What the page remembers, in ~/.config/belpic/viewer.json.
struct Choices {
  std::optional<Language> language;
  std::string reader;
  bool is_online = false;
  bool keeps_lists_fresh = false;
  bool is_lasting = false;
  std::string timestamp_service;  ///< Its address.
  /// Why the file was not used, if it is there.
  std::optional<Message> problem;
  std::optional<Message> office_problem;  ///< The same for the administrator's file.

  /// Whatever is missing or damaged is as the administrator set it, or as on a first start.
  [[nodiscard]] static Choices load();
  /// What a later release added to the file stays, and the administrator's defaults stay out of it.
  void save() const;
};

/// ~/.config/belpic. It may not be there yet.
[[nodiscard]] std::filesystem::path choices_folder();

}  // namespace belpic::viewer
