#pragma once

#include <map>

#include "library/card_internals.hpp"
#include "report/report.hpp"

namespace belpic::report {

/// A card, or a copy of one.
struct Source {
  Card card;
  /// Its files were made up again from text, so no signature covers them.
  bool is_retyped = false;
  std::optional<std::uint8_t> graphics_version;  ///< As a file states it.
  std::optional<Proof> proof;                    ///< If that is what the copy is.
};

/// All that was read of one card, and what the checks made of it.
struct Reading {
  Holder holder;
  std::optional<Bytes> photo;
  std::vector<Assessment> checks;
  std::vector<Message> damage;
  /// Empty for a copy, which does not say when it was made.
  std::optional<std::chrono::system_clock::time_point> time;

  /// A server asked for the chip's answer, so without a good one the card is not verified.
  bool is_challenged = false;
  std::optional<Proof> proof;

  // Only after `read_certificates`.
  std::map<CardFile, Certificate> certificates;
  std::map<CardFile, Message> unreadable_certificates;
  std::optional<std::uint8_t> graphics_version;

  /// First names and surname.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] bool is_verified() const;
};

[[nodiscard]] Reading read_everything(Source& source, const std::vector<Certificate>& roots,
                                      const std::optional<library::Challenge>& challenge = {});
void read_certificates(Card& card, Reading& reading);

/// `list` holds labels, with commas or spaces between them.
[[nodiscard]] Reading read_some_fields(Card& card, const std::string& list);

[[nodiscard]] Report report_on(const Reading& reading);

/// For a progress line.
[[nodiscard]] std::string reading_now(CardFile file);

/// What a check is about, in plain words.
[[nodiscard]] std::string title_of(const Assessment& check);

}  // namespace belpic::report
