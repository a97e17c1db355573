#include "base/text.hpp"
#include "bdx118/fields.hpp"
#include "bdx118/frames.hpp"
#include "bdx118/line.hpp"
#include "bdx118/locations.hpp"

namespace belpic::bdx118 {
namespace {

constexpr std::size_t longest_request = 16;

/// The manual leaves the meaning of its codes unsaid.
constexpr std::string_view emulated_error_code = "000001";

}  // namespace

struct Emulator::State {
  Line line;
  Configuration configuration;
  std::uint8_t protection = 0;
  bool has_card = false;
  std::string request;

  /// Like a real line, it loses what nobody reads.
  void send(std::string_view bytes) const { static_cast<void>(line.write(bytes)); }

  void receive(char byte) {
    if (byte == '\r') {
      answer(std::exchange(request, {}));
    } else if (byte != '\n' && request.size() < longest_request) {
      request += byte;
    }
  }

  void answer(std::string_view text) {
    const std::size_t colon = text.find(':');
    const int location = parse_decimal(text.substr(0, colon)).value_or(0);
    const bool is_protection = location == at::protection;
    if (!is_protection && (location < 1 || location > int{Configuration::size})) {
      return;
    }
    const auto place = static_cast<Location>(location);
    const int value =
        colon == std::string_view::npos ? -1 : parse_decimal(text.substr(colon + 1)).value_or(-1);
    if (value >= 0 && value <= 255 && is_protection) {
      protection = static_cast<std::uint8_t>(value);
    } else if (value >= 0 && value <= 255 && protection == 1) {
      configuration.set(place, static_cast<std::uint8_t>(value));
    }
    send(std::to_string(location) + ':' +
         std::to_string(is_protection ? protection : configuration.get(place)) + "\r\n");
  }
};

Emulator::Emulator(const std::filesystem::path& device, const Configuration& configuration)
    : state_(std::make_unique<State>(
          State{device.empty() ? Line::pseudo_terminal() : Line::open(device), configuration})) {
  remove();
}

Emulator::Emulator(Emulator&& other) noexcept = default;
Emulator& Emulator::operator=(Emulator&& other) noexcept = default;
Emulator::~Emulator() = default;

const std::filesystem::path& Emulator::device() const {
  return state_->line.device();
}

void Emulator::serve(std::chrono::milliseconds time) {
  const auto deadline = Line::Clock::now() + time;
  do {
    for (const char byte : state_->line.read(deadline)) {
      if (!state_->has_card) {
        state_->receive(byte);
      }
    }
  } while (Line::Clock::now() < deadline);
}

void Emulator::insert(const std::optional<Holder>& holder) {
  state_->has_card = true;
  state_->request.clear();
  state_->line.set_request_to_send(holder.has_value());
  const Format format = state_->configuration.format();
  if (!holder) {
    state_->send(error_frame(format, emulated_error_code));
    return serve(format.delay);
  }
  for (const Field field : format.fields) {
    if (!is_reserved(field)) {
      state_->send(field_frame(format, field, data_of(*holder, field)));
    }
    serve(format.delay);
  }
}

void Emulator::remove() {
  state_->has_card = false;
  state_->line.set_request_to_send(false);
}

}  // namespace belpic::bdx118
