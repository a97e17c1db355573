#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "bdx118/fields.hpp"
#include "bdx118/line.hpp"
#include "bdx118/locations.hpp"
#include "belpic/bdx118.hpp"

namespace belpic::bdx118 {
namespace {

constexpr std::chrono::seconds answer_timeout{2};
constexpr std::size_t longest_answer = 32;

[[noreturn]] void explain_silence(const Line& line) {
  throw Failure(
      ErrorCode::no_reader,
      line.clear_to_send() == true
          ? sentence("the reader on {} does not answer because a card is in it; take the card out",
                     {line.device()})
          : sentence("the reader on {} does not answer. It is silent while a card is in it; "
                     "otherwise check its power and its cable, whose TxD must reach our RxD",
                     {line.device()}));
}

/// Sends `location` or `location:value`, and returns the value that the reader then has there.
int exchange(Line& line, std::size_t location, std::optional<int> value = {}) {
  const std::string head = std::to_string(location);
  line.set_aside(line.read(Line::Clock::now()));
  if (!line.write(head + (value ? ':' + std::to_string(*value) : "") + '\r')) {
    explain_silence(line);
  }
  std::string answer;
  const auto deadline = Line::Clock::now() + answer_timeout;
  while (answer.find('\n') == std::string::npos && answer.size() < longest_answer) {
    const std::string more = line.read(deadline);
    if (more.empty() && answer.empty()) {
      explain_silence(line);
    }
    if (more.empty()) {
      break;
    }
    answer += more;
  }
  const auto parts = split(trimmed(answer), ":");
  const int stored =
      parts.size() == 2 && parts[0] == head ? parse_decimal(parts[1]).value_or(-1) : -1;
  if (stored < 0 || stored > 255) {
    line.set_aside(answer);
    // What came instead is not shown: it may be someone's name.
    throw Failure(ErrorCode::card_failure,
                  sentence("the reader's answer is not about location {}; a card was inserted, or "
                           "this is no BDX118 at 9600 baud",
                           {head}));
  }
  return stored;
}

void store(Line& line, std::size_t location, int value) {
  if (const int stored = exchange(line, location, value); stored != value) {
    throw Failure(
        ErrorCode::card_failure,
        sentence("the reader did not store {} at location {}; it has {} there",
                 {std::to_string(value), std::to_string(location), std::to_string(stored)}));
  }
}

/// A reserved field sends nothing, but adds its delay to the gap.
std::chrono::milliseconds longest_gap(const Format& format) {
  return format.delay * (1 + std::ranges::count_if(format.fields, is_reserved));
}

}  // namespace

Port::Port(const std::filesystem::path& device)
    : line_(std::make_unique<Line>(Line::open(device))) {}
Port::Port(Port&& other) noexcept = default;
Port& Port::operator=(Port&& other) noexcept = default;
Port::~Port() = default;

std::optional<bool> Port::card_present() const {
  return line_->clear_to_send();
}

void Port::listen(const Format& format, const std::function<bool(const Event&)>& handle,
                  std::chrono::milliseconds slack) {
  Decoder decoder(format);
  for (bool in_burst = false;;) {
    std::string bytes = line_->take_set_aside();
    try {
      bytes = !bytes.empty()
                  ? bytes
                  : line_->read(in_burst ? Line::Clock::now() + longest_gap(format) + slack
                                         : Line::Clock::time_point::max());
    } catch (const Error&) {
      if (!std::ranges::all_of(decoder.finish(), std::cref(handle))) {
        return;
      }
      throw;
    }
    in_burst = !bytes.empty();
    if (!std::ranges::all_of(in_burst ? decoder.feed(view_of(bytes)) : decoder.pause(),
                             std::cref(handle))) {
      return;
    }
  }
}

Configuration Port::read_configuration() {
  Configuration configuration;
  for (std::uint8_t location = 1; location <= Configuration::size; ++location) {
    configuration.set(Location{location}, static_cast<std::uint8_t>(exchange(*line_, location)));
  }
  return configuration;
}

std::vector<Location> Port::write_configuration(const Configuration& wanted) {
  line_->discard_input();
  const Configuration present = read_configuration();
  static_cast<void>(line_->take_set_aside());  // It is in a layout that is about to change.
  std::vector<Location> differing;
  for (std::uint8_t location = 1; location <= Configuration::size; ++location) {
    if (present.get(Location{location}) != wanted.get(Location{location})) {
      differing.push_back(Location{location});
    }
  }
  try {
    if (!differing.empty()) {
      store(*line_, at::protection, 1);
    }
    for (const Location location : differing) {
      store(*line_, static_cast<std::size_t>(location), wanted.get(location));
    }
  } catch (const Error& error) {
    const char* outcome = phrase("{}. The configuration may be half written");
    try {
      store(*line_, at::protection, 0);
    } catch (const Error&) {
      outcome = phrase(
          "{}. The configuration may be half written, and the reader could not be locked again");
    }
    throw Failure(error.code(), sentence(outcome, {message_of(error)}));
  }
  // Also when nothing differed: an earlier attempt may have left it unlocked.
  store(*line_, at::protection, 0);
  return differing;
}

}  // namespace belpic::bdx118
