#pragma once

#include <memory>
#include <variant>

#include "pdf/stream_data.hpp"

namespace belpic::pdf {

/// What the file says in one place. Unlike qpdf's objects it does not follow its references, so
/// several revisions can share it.
struct Value {
  struct Entry;

  struct Name {
    std::string text;  ///< With its slash.
  };
  struct String {
    std::string bytes;
    std::int64_t offset = -1;
  };
  using Array = std::vector<Value>;
  struct Dictionary {
    std::vector<Entry> entries;  ///< By their keys.
    std::shared_ptr<const StreamData> stream;
  };

  std::variant<std::monostate, bool, long long, double, Name, String, ObjectId, Array, Dictionary>
      data;

  /// The object itself, even if it is an indirect one.
  [[nodiscard]] static Value of(const PdfObject& object);

  /// Visits all that it holds and is no array or dictionary, with the key that it stands under.
  void for_each_leaf(const std::function<void(std::string_view, const Value&)>& visit,
                     std::string_view key = {}) const;
};

struct Value::Entry {
  std::string key;
  Value value;
};

}  // namespace belpic::pdf
