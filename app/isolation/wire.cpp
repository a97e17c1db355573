#include "isolation/wire.hpp"

namespace belpic::isolation {

void Wire::carry(std::string& text) {
  text.resize(carry_count(text.size()));
  carry_bytes(text.data(), text.size());
}

void Wire::carry(std::filesystem::path& path) {
  std::string text = path;
  carry(text);
  path = text;
}

// NOLINTNEXTLINE(misc-no-recursion): parts nest only as deep as the code that made them.
void Wire::carry(Message& message) {
  bool is_pattern = message.pattern() != nullptr;
  std::string text = is_pattern ? *message.pattern() : message.english();
  std::vector<Message> parts = message.parts();
  carry(is_pattern);
  carry(text);
  carry(parts);
  if (is_arriving_) {
    message = is_pattern ? Message(text, std::move(parts)) : Message(std::move(text));
  }
}

void Wire::carry(const Descriptor*& file) {
  std::optional<std::size_t> index;
  if (file != nullptr) {
    index = leaving_files_.size();
    leaving_files_.push_back(file);
  }
  carry(index);
  if (is_arriving_ && index) {
    file = &arrived_files_.at(*index);
  }
}

void Wire::carry_bytes(void* start, std::size_t size) {
  require_left(size);
  if (is_arriving_) {
    taken_ += bytes_.copy(static_cast<char*>(start), size, taken_);
  } else {
    bytes_.append(static_cast<const char*>(start), size);
  }
}

std::size_t Wire::carry_count(std::size_t count) {
  carry(count);
  require_left(count);
  return count;
}

void Wire::require_left(std::size_t size) const {
  if (is_arriving_ && size > bytes_.size() - taken_) {
    throw Failure(ErrorCode::system,
                  sentence("the process that was reading it stopped before it had an answer"));
  }
}

}  // namespace belpic::isolation
