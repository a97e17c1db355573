#include "simulator/reader.hpp"

#include <thread>
#include <utility>

#include "base/bytes.hpp"

namespace belpic::simulator {
namespace {

bool is_read(ByteView command) {
  return command.size() == 5 && command[1] == 0xB0;
}

}  // namespace

void SimulatedReader::put(std::shared_ptr<SimulatedCard> card) {
  const std::scoped_lock lock(mutex_);
  if (card_) {
    card_->reset();
  }
  card_ = std::move(card);
  lasting_fault_.reset();
}

bool SimulatedReader::has_card() const {
  const std::scoped_lock lock(mutex_);
  return card_ != nullptr;
}

void SimulatedReader::inject(Fault fault, std::size_t after_commands) {
  const std::scoped_lock lock(mutex_);
  coming_fault_ = fault;
  commands_to_fault_ = after_commands;
}

void SimulatedReader::inject_at_pin(std::optional<Fault> fault) {
  const std::scoped_lock lock(mutex_);
  fault_at_pin_ = fault;
}

void SimulatedReader::observe(Observer observer) {
  const std::scoped_lock lock(mutex_);
  observer_ = std::move(observer);
}

int SimulatedReader::power_cycles() const {
  const std::scoped_lock lock(mutex_);
  return power_cycles_;
}

Traffic SimulatedReader::take_traffic() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(traffic_, {});
}

std::optional<Bytes> SimulatedReader::power_cycle() {
  const std::scoped_lock lock(mutex_);
  if (!card_) {
    return std::nullopt;
  }
  card_->reset();
  ++power_cycles_;
  if (lasting_fault_ != Fault::dead) {
    lasting_fault_.reset();
  }
  last_error_.clear();
  powered_ = true;
  return card_->contents().atr;
}

void SimulatedReader::power_down() {
  const std::scoped_lock lock(mutex_);
  if (card_) {
    card_->reset();
  }
  powered_ = false;
}

std::optional<Bytes> SimulatedReader::transmit(ByteView command) {
  const std::scoped_lock lock(mutex_);
  if (model_.reads_248_at_most && is_read(command) && (command[4] == 0 || command[4] > 248)) {
    ++traffic_.commands;
    return from_hex("6CF8");
  }
  return model_.is_quirky ? quirky_exchange(command) : exchange(command);
}

std::optional<Bytes> SimulatedReader::control(std::uint32_t code, ByteView request) {
  if (!model_.has_keypad) {
    return std::nullopt;
  }
  if (model_.asks_tries_itself && !request.empty()) {
    transmit(from_hex("0020000100"));
  }
  return keypad_.control(code, request, [this](ByteView command) { return transmit(command); });
}

std::optional<Bytes> SimulatedReader::exchange(ByteView command) {
  if (!card_ || !powered_) {
    return std::nullopt;
  }
  const auto start = std::chrono::steady_clock::now();
  const Applet applet = card_->contents().applet;
  std::optional<Fault> fault = lasting_fault_ ? lasting_fault_ : fault_of_haste(command);
  if (coming_fault_ && commands_to_fault_-- == 0) {
    fault = std::exchange(coming_fault_, std::nullopt);
  }
  if (fault_at_pin_ && command.size() > 5 && (command[1] == 0x20 || command[1] == 0x24)) {
    fault = std::exchange(fault_at_pin_, std::nullopt);
  }
  auto answer = fault ? answer_with_fault(*fault, command) : card_->process(command);
  const Traffic cost{1, command.size() + (answer ? answer->size() : 0)};
  traffic_ = {traffic_.commands + cost.commands, traffic_.bytes + cost.bytes};
  if (observer_) {
    observer_(command, answer.value_or(Bytes()));
  }
  if (model_.has_link_delay) {
    std::this_thread::sleep_until(start + link_time(applet, cost));
  }
  const bool is_error =
      answer && answer->size() == 2 && (*answer)[0] != 0x90 && (*answer)[0] != 0x61;
  last_error_ = is_error ? *answer : Bytes();
  answered_at_ = std::chrono::steady_clock::now();
  return answer;
}

// A card goes mute if it is hurried after a correction, and refuses MSE:SET just after an error.
std::optional<Fault> SimulatedReader::fault_of_haste(ByteView command) const {
  using std::chrono::milliseconds;
  const auto rest = std::chrono::steady_clock::now() - answered_at_;
  if (last_error_.empty() || command.size() < 2) {
    return std::nullopt;
  }
  if (last_error_[0] == 0x6C) {
    return rest < milliseconds(10) ? std::optional(Fault::mute) : std::nullopt;
  }
  return command[1] == 0x22 && rest < milliseconds(25) ? std::optional(Fault::no_diagnosis)
                                                       : std::nullopt;
}

std::optional<Bytes> SimulatedReader::answer_with_fault(Fault fault, ByteView command) {
  switch (fault) {
    case Fault::pulled_after: static_cast<void>(card_->process(command)); [[fallthrough]];
    case Fault::pulled_before:
      std::exchange(card_, nullptr)->reset();
      lasting_fault_.reset();
      return std::nullopt;
    case Fault::reset: card_->reset(); return card_->process(command);
    case Fault::mute:
    case Fault::dead: lasting_fault_ = fault; return std::nullopt;
    case Fault::memory_fault: lasting_fault_ = Fault::mute; return from_hex("6581");
    case Fault::no_diagnosis: return from_hex("6400");
    case Fault::answer_lost: return Bytes{card_->process(command).back()};
    case Fault::answer_halved: {
      Bytes answer = card_->process(command);
      answer.erase(answer.begin() + (std::ssize(answer) - 2) / 2, answer.end() - 2);
      return answer;
    }
    case Fault::answer_bloated: {
      static_cast<void>(card_->process(command));
      return from_hex(std::string(520, 'A') + "9000");
    }
    case Fault::endless: lasting_fault_ = Fault::endless; return from_hex("006101");
    case Fault::stray_end: return is_read(command) ? from_hex("6B00") : card_->process(command);
    case Fault::stray_no_file: return is_read(command) ? from_hex("6986") : card_->process(command);
    case Fault::stray_nothing: return is_read(command) ? from_hex("9000") : card_->process(command);
  }
  return std::nullopt;
}

std::optional<Bytes> SimulatedReader::quirky_exchange(ByteView command) {
  Bytes sent = to_bytes(command);
  const bool asks = sent.size() == 5;
  if (asks && sent[1] == 0xB0 && sent[4] == 0) {
    return std::nullopt;
  }
  if (asks && sent[1] == 0xC0 && (sent[4] == 0 || sent[4] > 64)) {
    sent[4] = 64;
  }
  auto answer = exchange(sent);
  if (asks && answer && answer->size() == 2 && answer->front() == 0x6C) {
    sent[4] = answer->back();
    last_error_.clear();  // It knows how long to wait.
    return exchange(sent);
  }
  return answer;
}

std::chrono::microseconds link_time(Applet applet, Traffic traffic) {
  const std::size_t a_byte = applet == Applet::v1_8 ? 48 : 279;
  return std::chrono::microseconds(5000 * traffic.commands + a_byte * traffic.bytes);
}

}  // namespace belpic::simulator
