#pragma once

#include <array>
#include <deque>
#include <optional>
#include <variant>

#include "base/file.hpp"
#include "isolation/members.hpp"

namespace belpic::isolation {

/// Values on their way between two processes of this program. The same calls of `carry` put them in
/// and take them out.
class Wire {
 public:
  /// To fill.
  Wire() = default;
  /// To empty. Throws `system` where the bytes end too soon.
  explicit Wire(std::string bytes, std::deque<Descriptor> files = {})
      : is_arriving_(true), bytes_(std::move(bytes)), arrived_files_(std::move(files)) {}

  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  [[nodiscard]] const std::vector<const Descriptor*>& files() const { return leaving_files_; }

  void carry(std::string& text);
  void carry(std::filesystem::path& path);
  void carry(Message& message);
  /// The open file itself, which lives as long as the wire that brought it. It may be null.
  void carry(const Descriptor*& file);
  void carry(std::monostate&) {}

  template <class T>
  void carry(T& value) {
    if constexpr (std::is_aggregate_v<T>) {
      std::apply([this](auto&... members) { (this->carry(members), ...); }, members_of(value));
    } else {
      static_assert(std::is_trivially_copyable_v<T>);
      static_assert(!std::is_pointer_v<T> || std::is_function_v<std::remove_pointer_t<T>>);
      carry_bytes(&value, sizeof value);
    }
  }

  template <class A, class B>
  void carry(std::pair<A, B>& pair) {
    carry(pair.first);
    carry(pair.second);
  }

  template <class T>
  void carry(std::optional<T>& value) {
    if (carry_count(value ? 1 : 0) != 0) {
      carry(value ? *value : value.emplace(T{}));
    }
  }

  template <class T>
  void carry(std::vector<T>& items) {  // NOLINT(misc-no-recursion): see that of a `Message`.
    items.resize(carry_count(items.size()));
    for (T& item : items) {
      carry(item);
    }
  }

  template <class... Kinds>
  void carry(std::variant<Kinds...>& value) {
    std::size_t index = value.index();
    carry(index);
    if (index != value.index()) {
      value = std::array{std::variant<Kinds...>(Kinds())...}.at(index);
    }
    std::visit([this](auto& kind) { this->carry(kind); }, value);
  }

 private:
  void carry_bytes(void* start, std::size_t size);
  /// Of things that follow. Returns the number that counts on this side.
  std::size_t carry_count(std::size_t count);
  void require_left(std::size_t size) const;

  bool is_arriving_ = false;
  std::string bytes_;
  std::size_t taken_ = 0;
  std::vector<const Descriptor*> leaving_files_;
  std::deque<Descriptor> arrived_files_;
};

}  // namespace belpic::isolation
