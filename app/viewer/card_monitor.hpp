#pragma once

#include <condition_variable>
#include <future>
#include <thread>

#include "report/reading.hpp"
#include "token/finder.hpp"
#include "token/watcher.hpp"
#include "viewer/tasks.hpp"

namespace belpic::viewer {

/// What is on the desk at one moment. Nothing else in the viewer holds anything of a card.
struct Sight {
  enum class Stage { starting, problem, reading, asking, card };

  Stage stage = Stage::starting;
  std::uint64_t visit = 0;  ///< Counts the cards. Zero while there is none.
  std::optional<Failure> problem;
  std::string name;  ///< As soon as it is read.
  CardFile now_reading = CardFile::identity;
  report::Reading reading;
  std::optional<int> pin_tries;
};

struct MonitorSettings {
  std::string reader;
  std::vector<Certificate> roots;
  bool is_online = false;
};

/// Follows the readers from a thread of its own. It holds a card only while it reads it.
class CardMonitor : Pinned {
 public:
  using SightPointer = std::shared_ptr<const Sight>;

  explicit CardMonitor(MonitorSettings settings);

  // These show a copy of a card, or why it cannot be opened, and leave the readers alone.
  CardMonitor(MonitorSettings settings, report::Source copy);
  explicit CardMonitor(const Error& problem);
  ~CardMonitor();

  /// The latest sight, once it is another than `known` or the time has passed.
  [[nodiscard]] SightPointer look(const SightPointer& known = nullptr,
                                  std::chrono::milliseconds patience = {});

  /// Adds the check `revocation` to the card that is there. Returns when it has.
  void check_online();

 private:
  /// A card that has failed before must not seem to come and go at each try.
  enum class Attempt { first, repeated };

  void follow_readers();
  void read(report::Source source, Attempt attempt);
  void add_revocation(Sight sight);
  void show(Sight sight);

  const MonitorSettings settings_;
  std::mutex mutex_;
  std::condition_variable changed_;
  SightPointer sight_ = std::make_shared<Sight>();

  // For the thread only.
  token::Readers readers_;
  token::Finder finder_{settings_.reader};
  std::optional<token::ReaderView> shown_;
  std::vector<std::optional<token::Insertion>> last_tried_;
  std::chrono::steady_clock::time_point next_try_;
  std::uint64_t visits_ = 0;
  Tasks questions_;

  token::Watcher watcher_;
  std::thread thread_;
};

}  // namespace belpic::viewer
