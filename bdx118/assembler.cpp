#include "bdx118/assembler.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "bdx118/fields.hpp"

namespace belpic::bdx118 {
namespace {

bool may_be_error(const Piece& piece) {
  return piece.kind == Piece::Kind::error || piece.kind == Piece::Kind::field_or_error;
}

}  // namespace

Assembler::Assembler(const Format& format)
    : fields_(sent_fields(format)),
      reports_errors_(format.error_format != ErrorFormat::none),
      frames_vouch_for_their_end_(format.has_length || format.checksum != Checksum::none),
      may_end_early_(may_end_early(format)) {}

void Assembler::add(Piece piece, std::vector<Event>& events) {
  pieces_.push_back(std::move(piece));
  settle(Ending::not_yet, events);
}

void Assembler::end(Ending ending, std::vector<Event>& events) {
  settle(ending, events);
  in_trouble_ = false;
}

void Assembler::settle(Ending ending, std::vector<Event>& events) {
  while (!pieces_.empty()) {
    const std::size_t sound = fitting_from(0);
    if (sound < fields_.size()) {
      if (sound == pieces_.size() && ending == Ending::not_yet) {
        return;
      }
      drop_broken_card(sound, events);
      continue;
    }
    switch (judge(ending)) {
      case Verdict::wait: return;
      case Verdict::whole: take_card(events); break;
      case Verdict::uncertain:
        report(Fault::Kind::uncertain,
               sentence("withheld a card whose fields may be cut short or be those of two people; "
                        "field ids and lengths (29:1 and 31:1) rule that out"),
               events);
        drop(fields_.size());
    }
  }
}

void Assembler::take_card(std::vector<Event>& events) {
  std::vector<std::string> data;
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    data.push_back(std::move(pieces_[index].data));
  }
  events.emplace_back(to_holder(fields_, data));
  drop(fields_.size());
  in_trouble_ = false;
}

// The first `sound` pieces start a card, and then something else comes, or nothing.
void Assembler::drop_broken_card(std::size_t sound, std::vector<Event>& events) {
  for (std::size_t index = 0; index <= sound && index < pieces_.size(); ++index) {
    if (may_be_error(pieces_[index])) {
      const std::string& code = pieces_[index].data;
      report(Fault::Kind::reader_error,
             is_hexadecimal(code) ? sentence("the reader could not read a card (code {})", {code})
                                  : sentence("the reader could not read a card"),
             events);
      in_trouble_ = false;
      return drop(index + 1);
    }
  }
  if (sound == pieces_.size() || !pieces_[sound].is_damage()) {
    report(Fault::Kind::incomplete,
           sentence("skipped an incomplete card, or fields that do not match the configuration"),
           events);
    return drop(1);  // The next card may start at any of the others.
  }
  if (pieces_[sound].kind == Piece::Kind::bad_checksum) {
    report(Fault::Kind::bad_checksum, sentence("skipped a card with a bad checksum"), events);
  } else {
    report(Fault::Kind::noise,
           sentence("skipped noise, or bytes that do not match the configuration"), events);
  }
  drop(sound + 1);
}

// The debris of one mishap is reported once.
void Assembler::report(Fault::Kind kind, const Message& message, std::vector<Event>& events) {
  if (!in_trouble_ || kind == Fault::Kind::reader_error || kind == Fault::Kind::uncertain) {
    events.emplace_back(Fault{kind, message.english()});
  }
  in_trouble_ = true;
}

void Assembler::drop(std::size_t count) {
  pieces_.erase(pieces_.begin(), pieces_.begin() + static_cast<std::ptrdiff_t>(count));
}

// The first pieces fit a card. Are they one?
Assembler::Verdict Assembler::judge(Ending ending) const {
  const std::size_t size = fields_.size();
  const bool ambiguous = another_card_may_start_inside(size);
  if (!ambiguous && frames_vouch_for_their_end_) {
    return Verdict::whole;
  }
  if (ambiguous && !reports_errors_) {
    // Any card may then stop short without a word, the next one too. Only silence proves anything.
    if (pieces_.size() > size || ending == Ending::end_of_input) {
      return Verdict::uncertain;
    }
  }
  for (std::size_t next = size; next < pieces_.size(); ++next) {
    if (pieces_[next].is_damage() || may_be_error(pieces_[next])) {
      return judge_at_stop(next, &pieces_[next]);
    }
    if (!fits(next, next - size)) {
      return Verdict::uncertain;
    }
    if (!another_card_may_start_inside(next + 1)) {
      return Verdict::whole;
    }
    if (next + 2 >= 2 * size) {
      return Verdict::uncertain;  // That other card is complete, and fits just as well.
    }
  }
  return ending == Ending::not_yet ? Verdict::wait : judge_at_stop(pieces_.size(), nullptr);
}

// The fields stop at `piece`, or at the end. Another reading now needs a second, unseen mishap.
Assembler::Verdict Assembler::judge_at_stop(std::size_t stop, const Piece* piece) const {
  const bool lost_its_tail = may_end_early_ && piece != nullptr && piece->is_damage();
  bool hides_an_error = false;  // A surname ERROR, and then the start of a card that failed too.
  for (std::size_t next = 1; piece != nullptr && next < fields_.size(); ++next) {
    hides_an_error =
        hides_an_error || (may_be_error(pieces_[next - 1]) && card_may_start_at(next, stop));
  }
  const bool out_of_step = in_trouble_ && may_begin_with_another_cards_tail();
  return lost_its_tail || hides_an_error || out_of_step ? Verdict::uncertain : Verdict::whole;
}

bool Assembler::fits(std::size_t index, std::size_t position) const {
  const Piece& piece = pieces_[index];
  const Field field = fields_[position];
  if (piece.is_damage() || piece.kind == Piece::Kind::error) {
    return false;
  }
  if (piece.id) {
    return piece.id == field;
  }
  // ERROR is a surname if more fields follow, and otherwise what it says.
  return could_be(field, piece.data) &&
         (piece.kind == Piece::Kind::field ||
          (field == Field::surname && position + 1 < fields_.size()));
}

std::size_t Assembler::fitting_from(std::size_t start, std::size_t first_position) const {
  std::size_t count = 0;
  while (first_position + count < fields_.size() && start + count < pieces_.size() &&
         fits(start + count, first_position + count)) {
    ++count;
  }
  return count;
}

bool Assembler::card_may_start_at(std::size_t start, std::size_t seen) const {
  return fitting_from(start) >= std::min(seen - start, fields_.size());
}

bool Assembler::another_card_may_start_inside(std::size_t seen) const {
  for (std::size_t start = 1; start < fields_.size(); ++start) {
    if (card_may_start_at(start, seen)) {
      return true;
    }
  }
  return false;
}

bool Assembler::may_begin_with_another_cards_tail() const {
  const std::size_t size = fields_.size();
  for (std::size_t tail = 1; tail < size; ++tail) {
    if (fitting_from(0, size - tail) == tail && fitting_from(tail) >= size - tail) {
      return true;
    }
  }
  return false;
}

}  // namespace belpic::bdx118
