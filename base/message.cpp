#include "base/message.hpp"

#include <algorithm>

namespace belpic {

Message::Message(std::string_view pattern, std::vector<Message> parts)
    : text_(pattern),
      is_pattern_(true),
      parts_(std::make_shared<std::vector<Message>>(std::move(parts))) {}

std::string Message::english() const {
  return spelled([](std::string_view pattern) { return pattern; });
}

// NOLINTNEXTLINE(misc-no-recursion): parts nest only as deep as the code that made them.
std::string Message::spelled(
    const std::function<std::string_view(std::string_view)>& translate) const {
  std::string_view rest = is_pattern_ ? translate(text_) : text_;
  std::string text;
  for (std::size_t index = 0; parts_ && index < parts_->size(); ++index) {
    const std::size_t gap = std::min(rest.find("{}"), rest.size());
    text.append(rest.substr(0, gap)).append((*parts_)[index].spelled(translate));
    rest.remove_prefix(std::min(gap + 2, rest.size()));
  }
  return text.append(rest);
}

Message sentence(std::string_view pattern, std::vector<Message> parts) {
  return {pattern, std::move(parts)};
}

Message about(std::string name, Message message) {
  return {"{}: {}", {std::move(name), std::move(message)}};
}

Message listed(std::vector<Message> items) {
  std::string pattern;
  for (std::size_t count = items.size(); count > 0; --count) {
    pattern += count > 1 ? "{}, " : "{}";
  }
  return {pattern, std::move(items)};
}

Failure::Failure(ErrorCode code, const Message& message, std::optional<int> tries_left)
    : Error(code, message.english(), tries_left), message_(std::make_shared<Message>(message)) {}

Failure::Failure(const Error& error)
    : Failure(error.code(), message_of(error), error.tries_left()) {}

Message message_of(const std::exception& error) {
  const auto* const ours = dynamic_cast<const Failure*>(&error);
  return ours != nullptr ? ours->message() : std::string(error.what());
}

std::vector<Check> in_english(const std::vector<Assessment>& assessments) {
  std::vector<Check> checks;
  std::ranges::transform(assessments, std::back_inserter(checks), &Assessment::in_english);
  return checks;
}

}  // namespace belpic
