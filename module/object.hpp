#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <variant>

#include "module/cryptoki.hpp"
#include "token/directory.hpp"

namespace belpic::module {

/// The attributes that a search asks for.
using Template = std::multimap<CK_ATTRIBUTE_TYPE, Bytes>;

/// A value in the machine's own layout, as Cryptoki passes it.
template <class T>
Bytes native_bytes(std::span<const T> values) {
  const auto* const first = reinterpret_cast<const std::uint8_t*>(values.data());
  return {first, first + values.size_bytes()};
}

[[nodiscard]] Bytes number_value(CK_ULONG number);

/// The card's id as this module gives it.
[[nodiscard]] Bytes id_value(ByteView id);

/// A read-only token object. An attribute is absent, sensitive, at hand, or read on demand.
class Object {
 public:
  /// Reads from the card. Empty if the attribute turns out to be absent.
  using Loader = std::function<std::optional<Bytes>()>;

  Object(CK_OBJECT_CLASS object_class, std::string_view label);

  Object& set(CK_ATTRIBUTE_TYPE type, Bytes value);
  Object& set_text(CK_ATTRIBUTE_TYPE type, std::string_view text);
  Object& set_number(CK_ATTRIBUTE_TYPE type, CK_ULONG number);
  Object& set_flags(std::initializer_list<CK_ATTRIBUTE_TYPE> types, bool value);
  Object& set_sensitive(std::initializer_list<CK_ATTRIBUTE_TYPE> types);
  Object& set_on_demand(CK_ATTRIBUTE_TYPE type, Loader loader);

  /// Makes it one half of this key pair.
  Object& set_key(token::Key key);

  /// The card is asked last, when all else matches a search.
  Object& exists_if(std::function<bool()> condition);

  /// Hides it from a search that does not give this attribute.
  Object& find_only_by(CK_ATTRIBUTE_TYPE type);

  /// Reads from the card only if all that is at hand matches. An object whose on-demand CKA_VALUE
  /// is absent does not exist, and matches nothing.
  [[nodiscard]] bool matches(const Template& wanted) const;

  /// `C_GetAttributeValue`: fills in all that it can before it reports what it could not.
  void read(std::span<CK_ATTRIBUTE> attributes) const;

  /// Empty if the attribute is absent or sensitive.
  [[nodiscard]] std::optional<Bytes> value(CK_ATTRIBUTE_TYPE type) const;

  [[nodiscard]] bool is(CK_OBJECT_CLASS object_class) const {
    return value(CKA_CLASS) == number_value(object_class);
  }
  [[nodiscard]] const std::optional<token::Key>& key() const { return key_; }

 private:
  struct Sensitive {};
  using Attribute = std::variant<Bytes, Loader, Sensitive>;

  template <class Kind>
  [[nodiscard]] bool holds(CK_ATTRIBUTE_TYPE type) const;
  [[nodiscard]] CK_RV read_one(CK_ATTRIBUTE& attribute) const;

  std::map<CK_ATTRIBUTE_TYPE, Attribute> attributes_;
  std::optional<token::Key> key_;
  std::function<bool()> exists_ = [] { return true; };
  std::optional<CK_ATTRIBUTE_TYPE> found_only_by_;
};

}  // namespace belpic::module
