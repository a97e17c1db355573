#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "belpic/check.hpp"
#include "belpic/error.hpp"

namespace belpic {

/// Where words are read. The command may name its options, and the viewer's page its buttons.
enum class Face { command, page };

/// Words for people, as a value: a pattern and the parts for its gaps. It is put into a language
/// where it is shown.
class Message {
 public:
  Message() = default;

  // NOLINTBEGIN(google-explicit-constructor): parts are written as they are.
  /// A constant of ours, which the catalogues may have.
  Message(const char* phrase) : text_(phrase), is_pattern_(true) {}
  // Names and numbers, which no language changes.
  Message(std::string verbatim) : text_(std::move(verbatim)) {}
  Message(const std::filesystem::path& file) : text_(file) {}
  // NOLINTEND(google-explicit-constructor)

  Message(std::string_view pattern, std::vector<Message> parts);

  [[nodiscard]] std::string english() const;
  [[nodiscard]] std::string spelled(
      const std::function<std::string_view(std::string_view)>& translate,
      Face face = Face::command) const;

  /// Null for a name or a number.
  [[nodiscard]] const std::string* pattern() const { return is_pattern_ ? &text_ : nullptr; }
  [[nodiscard]] std::vector<Message> parts() const {
    return parts_ ? *parts_ : std::vector<Message>();
  }

  [[nodiscard]] bool empty() const { return text_.empty(); }
  [[nodiscard]] bool has_pattern(std::string_view pattern) const {
    return is_pattern_ && text_ == pattern;
  }
  [[nodiscard]] bool starts_with_name(Face face) const;
  bool operator==(const Message& other) const { return english() == other.english(); }

 private:
  [[nodiscard]] const Message& as_worded_by(Face face) const;

  std::string text_;
  bool is_pattern_ = false;
  std::shared_ptr<const std::vector<Message>> parts_;
};

/// Each `{}` in the pattern is a gap for the next part. A literal pattern goes into the catalogues.
[[nodiscard]] Message sentence(std::string_view pattern, std::vector<Message> parts = {});

/// Marks a constant for the catalogues.
constexpr const char* phrase(const char* english) {
  return english;
}

struct Wordings {
  Message command;
  Message page;
};

/// One message that each face words for itself, such as advice. Its English is the command's.
[[nodiscard]] Message per_face(Wordings wordings);

/// With a detail in brackets that helps a developer, and that the page leaves out.
[[nodiscard]] Message with_detail(const Message& message, Message detail);

/// `name: message`, for a file or a reader.
[[nodiscard]] Message about(std::string name, Message message);

/// With commas between them.
[[nodiscard]] Message listed(std::vector<Message> items);

/// What we throw: the public `Error`, which has only English, with its message kept as a value.
class Failure : public Error {
 public:
  Failure(ErrorCode code, const Message& message, std::optional<int> tries_left = {});
  explicit Failure(const Error& error);

  [[nodiscard]] const Message& message() const { return *message_; }

 private:
  std::shared_ptr<const Message> message_;  ///< So that a copy cannot throw.
};

/// Input that may well be sound, but takes more than we allow it.
class PastLimit : public Failure {
 public:
  explicit PastLimit(const Message& message) : Failure(ErrorCode::bad_input, message) {}
};

[[nodiscard]] Message message_of(const std::exception& error);

/// The public `Check`, in the same way.
struct Assessment {
  std::string name;
  CheckStatus status = CheckStatus::skipped;
  Message reason;
  bool is_suspension = false;  ///< The certificate failed for now, and may be activated again.

  [[nodiscard]] Check in_english() const { return {name, status, reason.english()}; }
};

[[nodiscard]] std::vector<Check> in_english(const std::vector<Assessment>& assessments);

}  // namespace belpic
