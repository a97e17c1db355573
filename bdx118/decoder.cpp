#include "base/bytes.hpp"
#include "base/text.hpp"
#include "bdx118/assembler.hpp"
#include "bdx118/fields.hpp"

namespace belpic::bdx118 {

struct Decoder::State {
  Scanner scanner;
  Assembler assembler;
  std::string unread;

  std::vector<Event> advance(Assembler::Ending ending) {
    const bool is_last = ending != Assembler::Ending::not_yet;
    std::vector<Event> events;
    std::string_view rest = unread;
    while (auto piece = scanner.next(rest, is_last)) {
      rest.remove_prefix(piece->size);
      assembler.add(std::move(*piece), events);
    }
    unread.erase(0, unread.size() - rest.size());
    if (is_last) {
      assembler.end(ending, events);
    }
    return events;
  }
};

Decoder::Decoder(const Format& format)
    : state_(std::make_unique<State>(State{Scanner(format), Assembler(format)})) {
  if (sent_fields(format).empty()) {
    throw Failure(ErrorCode::unsupported, sentence("this configuration sends no field"));
  }
  if (!format.has_length && format.postfix.empty() && format.terminator.empty()) {
    throw Failure(
        ErrorCode::unsupported,
        sentence("this configuration cannot be decoded: nothing shows where a field ends; "
                 "give it a length (31:1), a postfix or a terminator"));
  }
}

Decoder::Decoder(Decoder&& other) noexcept = default;
Decoder& Decoder::operator=(Decoder&& other) noexcept = default;
Decoder::~Decoder() = default;

std::vector<Event> Decoder::feed(ByteView bytes) {
  state_->unread += text_of(bytes);
  return state_->advance(Assembler::Ending::not_yet);
}

std::vector<Event> Decoder::pause() {
  return state_->advance(Assembler::Ending::pause);
}

std::vector<Event> Decoder::finish() {
  return state_->advance(Assembler::Ending::end_of_input);
}

}  // namespace belpic::bdx118
