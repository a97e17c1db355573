#pragma once

#include <deque>

#include "base/message.hpp"
#include "bdx118/scanner.hpp"

namespace belpic::bdx118 {

/// Decides which frames are one card's.
///
/// Nothing marks the start of a card. When frames could also be the first fields of one card and
/// then those of the next, what follows must rule that out, or they are withheld.
class Assembler {
 public:
  enum class Ending { not_yet, pause, end_of_input };

  explicit Assembler(const Format& format);

  void add(Piece piece, std::vector<Event>& events);
  void end(Ending ending, std::vector<Event>& events);

 private:
  enum class Verdict { whole, uncertain, wait };

  void settle(Ending ending, std::vector<Event>& events);
  void take_card(std::vector<Event>& events);
  void drop_broken_card(std::size_t sound, std::vector<Event>& events);
  void report(Fault::Kind kind, const Message& message, std::vector<Event>& events);
  void drop(std::size_t count);

  [[nodiscard]] Verdict judge(Ending ending) const;
  [[nodiscard]] Verdict judge_at_stop(std::size_t stop, const Piece* piece) const;
  [[nodiscard]] bool fits(std::size_t index, std::size_t position) const;
  [[nodiscard]] std::size_t fitting_from(std::size_t start, std::size_t first_position = 0) const;
  [[nodiscard]] bool card_may_start_at(std::size_t start, std::size_t seen) const;
  [[nodiscard]] bool another_card_may_start_inside(std::size_t seen) const;
  [[nodiscard]] bool may_begin_with_another_cards_tail() const;

  std::vector<Field> fields_;
  bool reports_errors_;
  bool frames_vouch_for_their_end_;
  bool may_end_early_;

  std::deque<Piece> pieces_;
  bool in_trouble_ = false;  ///< A fault was reported, and no sure start of a card has come since.
};

}  // namespace belpic::bdx118
