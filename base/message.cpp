#include "base/message.hpp"

#include <algorithm>

namespace belpic {
namespace {

constexpr std::string_view one_part_per_face = "{command|page}";

}  // namespace

Message::Message(std::string_view pattern, std::vector<Message> parts)
    : text_(pattern),
      is_pattern_(true),
      parts_(std::make_shared<std::vector<Message>>(std::move(parts))) {}

std::string Message::english() const {
  return spelled([](std::string_view pattern) { return pattern; });
}

// NOLINTNEXTLINE(misc-no-recursion): parts nest only as deep as the code that made them.
std::string Message::spelled(const std::function<std::string_view(std::string_view)>& translate,
                             Face face) const {
  const Message& worded = as_worded_by(face);
  std::string_view rest = worded.is_pattern_ ? translate(worded.text_) : worded.text_;
  std::string text;
  for (const Message& part : worded.parts()) {
    const std::size_t gap = std::min(rest.find("{}"), rest.size());
    text.append(rest.substr(0, gap)).append(part.spelled(translate, face));
    rest.remove_prefix(std::min(gap + 2, rest.size()));
  }
  return text.append(rest);
}

bool Message::starts_with_name(Face face) const {
  const Message* first = &as_worded_by(face);
  while (first->parts_ && !first->parts_->empty() && first->text_.starts_with("{}")) {
    first = &first->parts_->front().as_worded_by(face);
  }
  return !first->is_pattern_;
}

const Message& Message::as_worded_by(Face face) const {
  const Message* worded = this;
  while (worded->has_pattern(one_part_per_face)) {
    worded = &worded->parts_->at(static_cast<std::size_t>(face));
  }
  return *worded;
}

Message per_face(Wordings wordings) {
  return {one_part_per_face, {std::move(wordings.command), std::move(wordings.page)}};
}

Message with_detail(const Message& message, Message detail) {
  return per_face({{"{} ({})", {message, std::move(detail)}}, message});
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
