#pragma once

#include <condition_variable>
#include <thread>

#include "report/reading.hpp"
#include "token/finder.hpp"
#include "token/watcher.hpp"
#include "viewer/tasks.hpp"

namespace belpic::viewer {

/// What is in the readers at one moment.
struct Sight {
  enum class Stage { starting, problem, reading, asking, card };

  Stage stage = Stage::starting;
  std::uint64_t visit = 0;         ///< Counts the cards. Zero while there is none.
  bool is_newly_inserted = false;  ///< It was not there when the viewer started.
  std::optional<Failure> problem;
  std::string name;  ///< As soon as it is read.
  CardFile now_reading = CardFile::identity;
  report::Reading reading;
  library::DumpFiles files;  ///< For proofs. None for a copy.
  std::optional<PinStatus> pin;
  std::string reader;  ///< Empty for a copy.
  std::vector<std::string> all_readers;
  std::vector<std::string> readers_with_cards;
  bool is_chosen_reader_empty = false;

  [[nodiscard]] std::vector<std::string> other_readers() const;
  /// Null if its issuer was not asked.
  [[nodiscard]] const Assessment* revocation() const;
};

struct MonitorSettings {
  std::string reader;  ///< Only those with this in their name count.
  std::vector<Certificate> roots;
  bool is_online = false;
  std::string chosen_reader;  ///< While it is connected, the only one that is shown.
};

/// Adds the check `revocation`, from the certificates at hand, so the card is left alone.
void add_revocation(report::Reading& reading, const std::vector<Certificate>& roots);

/// Follows the readers from a thread of its own. It holds a card only while it reads it.
class CardMonitor : Pinned {
 public:
  using SightPointer = std::shared_ptr<const Sight>;

  explicit CardMonitor(MonitorSettings settings);

  // These show a copy of a card, or why it cannot be opened, and leave the readers alone.
  CardMonitor(MonitorSettings settings, report::Source copy);
  CardMonitor(MonitorSettings settings, const Error& problem);
  ~CardMonitor();

  /// The latest sight, once it is another than `known` or the time has passed.
  [[nodiscard]] SightPointer look(const SightPointer& known = nullptr,
                                  std::chrono::milliseconds patience = {});

  [[nodiscard]] bool follows_readers() const { return thread_.joinable(); }
  [[nodiscard]] MonitorSettings settings();
  void choose(std::string reader, bool is_online);

  /// Returns when the card that is there has the check `revocation`.
  void check_online();
  /// A card that keeps failing is left alone until this.
  void try_again();
  void note_pin(std::uint64_t visit, const PinStatus& pin);

  /// The chip answers 5,000 challenges between two PINs, and a page must not use them up. So each
  /// insertion has a few, and then this is false.
  [[nodiscard]] bool take_challenge();
  /// After the right PIN.
  void renew_challenges();

 private:
  /// Whatever in this changes is a reason to look again.
  struct Situation {
    std::map<std::string, std::optional<token::Insertion>> cards;
    std::string chosen_reader;
    std::uint64_t retries = 0;

    bool operator==(const Situation&) const = default;
  };

  void follow_readers();
  /// False if there is nothing new to read.
  bool take_stock();
  void read(report::Source source);
  void recall_bad_news(report::Reading& reading);
  void show(Sight sight);
  void amend(std::uint64_t visit, const std::function<void(Sight&)>& change);

  std::mutex mutex_;
  MonitorSettings settings_;
  std::uint64_t retries_ = 0;
  int challenges_taken_ = 0;
  /// By a hash of the identity. Taking a revoked card out and putting it back does not clear it.
  std::map<Bytes, Assessment> bad_news_;
  std::condition_variable changed_;
  SightPointer sight_ = std::make_shared<Sight>();

  // For the thread only.
  token::Finder finder_{settings_.reader};
  std::optional<token::ReaderView> shown_;
  Situation situation_;
  std::vector<std::string> all_readers_;
  std::vector<std::string> readers_with_cards_;
  bool has_looked_ = false;
  int attempts_ = 0;
  std::chrono::steady_clock::time_point next_try_;
  std::uint64_t visits_ = 0;
  Tasks questions_;

  token::Watcher watcher_;
  std::thread thread_;
};

}  // namespace belpic::viewer
