#pragma once

#include "belpic/card.hpp"
#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "report/reading.hpp"

namespace belpic::cli {

/// Which card a subcommand works on.
struct CardOptions {
  std::optional<std::string> dump;
  std::optional<std::string> reader;
  bool wait = false;

  /// --reader and --wait.
  void declare(const Command& command);

  /// Those, and --from.
  void declare_with_dump(const Command& command);

  /// These options, narrowed to one reader where several hold a card. `may_ask` is for a command
  /// that sends a PIN; without it, or without a terminal, the first is taken and all are named.
  [[nodiscard]] CardOptions for_one_card(bool may_ask) const;

  [[nodiscard]] Card open() const;
  [[nodiscard]] report::Source open_source() const;
};

/// How a card or a document is checked: --trust, --online and --offline.
struct CheckOptions {
  std::vector<std::string> root_files;
  bool online = false;
  bool offline = false;

  void declare(const Command& command,
               const char* online_help =
                   phrase("Ask the issuer whether the card was reported lost or stolen"));
  /// With neither option, as the administrator chose. Throws if that cannot be told.
  [[nodiscard]] bool is_online() const;
  [[nodiscard]] std::vector<Certificate> roots() const;
};

/// Says what is at stake. True if the pinpad will ask.
bool prepare_for_pin(const PinStatus& status);

/// Shows on a terminal what is being read, for as long as it lives.
class ReadingProgress : Pinned {
 public:
  explicit ReadingProgress(Card& card);
  ~ReadingProgress() { card_.on_progress({}); }

 private:
  Card& card_;
  StatusLine line_;
  std::size_t bytes_ = 0;
};

}  // namespace belpic::cli
