#pragma once

#include <unordered_map>
#include <unordered_set>

#include "base/scope.hpp"
#include "pdf/document.hpp"
#include "pdf/pages.hpp"
#include "pdf/value.hpp"

namespace belpic::pdf {

struct IdHash {
  std::size_t operator()(const ObjectId& id) const { return static_cast<std::size_t>(id.getObj()); }
};
using Ids = std::unordered_set<ObjectId, IdHash>;

class Revision;

/// A value as one revision has it, with its references followed. What is absent, or of another type
/// than was asked for, is null or empty.
class Node {
 public:
  Node() = default;
  Node(Revision& revision, const Value& value);

  [[nodiscard]] Node operator[](std::string_view key) const;
  [[nodiscard]] std::vector<std::string_view> keys() const;
  [[nodiscard]] std::vector<Node> items() const;

  template <class Kind>
  [[nodiscard]] const Kind* as() const {
    return value_ != nullptr ? std::get_if<Kind>(&value_->data) : nullptr;
  }
  [[nodiscard]] bool is_null() const { return value_ == nullptr; }
  [[nodiscard]] bool is_array() const { return as<Value::Array>() != nullptr; }
  /// And not a stream.
  [[nodiscard]] bool is_dictionary() const;
  [[nodiscard]] bool is_true() const { return as<bool>() != nullptr && *as<bool>(); }
  [[nodiscard]] long long integer(long long otherwise = 0) const;
  [[nodiscard]] std::optional<double> number() const;
  [[nodiscard]] std::string_view name() const;
  /// Of a string, in UTF-8.
  [[nodiscard]] std::string text() const;
  /// Empty unless it is a rectangle. That may have no area.
  [[nodiscard]] std::optional<Box> rectangle() const;
  [[nodiscard]] const StreamData* stream() const;

  /// Not indirect unless it is an object of its own.
  [[nodiscard]] ObjectId id() const { return id_; }
  /// The same for all paths to one value, also from a revision that shares it.
  [[nodiscard]] const Value* identity() const { return value_; }

 private:
  Revision* revision_ = nullptr;
  const Value* value_ = nullptr;
  ObjectId id_;
};

/// A document's objects as values, each read once. Damage is noted and not thrown.
class Revision : Pinned {
 public:
  explicit Revision(PdfDocument& document);
  /// An earlier one. It reads only the objects that have been defined anew since.
  Revision(PdfDocument& document, Revision& latest);

  [[nodiscard]] PdfDocument& document() const { return document_; }
  [[nodiscard]] Node trailer() { return {*this, trailer_}; }
  [[nodiscard]] Node catalogue() { return trailer()["/Root"]; }
  [[nodiscard]] const Value& object(ObjectId id);

  /// The objects that are not the latest revision's.
  [[nodiscard]] const Ids& changed() const { return changed_; }

  // Both are about what has been read so far.
  [[nodiscard]] bool is_damaged() const { return is_damaged_; }
  [[nodiscard]] const Ids& with_repeated_keys() const { return with_repeated_keys_; }

 private:
  [[nodiscard]] const Value& own_object(ObjectId id);

  PdfDocument& document_;
  Revision* latest_ = nullptr;
  Value trailer_;
  std::unordered_map<ObjectId, Value, IdHash> objects_;
  Ids changed_;
  Ids with_repeated_keys_;
  bool is_damaged_ = false;
};

}  // namespace belpic::pdf
