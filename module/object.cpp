#include "module/object.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "module/arguments.hpp"
#include "module/policy.hpp"

namespace belpic::module {

Bytes number_value(CK_ULONG number) {
  return native_bytes<CK_ULONG>({&number, 1});
}

Bytes id_value(ByteView id) {
  return policy.has_long_ids && id.size() == 1 ? number_value(id.front()) : to_bytes(id);
}

Object::Object(CK_OBJECT_CLASS object_class, std::string_view label) {
  set_number(CKA_CLASS, object_class);
  set_text(CKA_LABEL, label);
  set_text(CKA_UNIQUE_ID, std::to_string(object_class) + ':' + std::string(label));
  set_flags({CKA_TOKEN}, true);
  set_flags({CKA_PRIVATE, CKA_MODIFIABLE, CKA_COPYABLE, CKA_DESTROYABLE}, false);
}

Object& Object::set(CK_ATTRIBUTE_TYPE type, Bytes value) {
  attributes_[type] = std::move(value);
  return *this;
}

Object& Object::set_text(CK_ATTRIBUTE_TYPE type, std::string_view text) {
  return set(type, to_bytes(view_of(text)));
}

Object& Object::set_number(CK_ATTRIBUTE_TYPE type, CK_ULONG number) {
  return set(type, number_value(number));
}

Object& Object::set_flags(std::initializer_list<CK_ATTRIBUTE_TYPE> types, bool value) {
  for (const CK_ATTRIBUTE_TYPE type : types) {
    set(type, {static_cast<CK_BBOOL>(value)});
  }
  return *this;
}

Object& Object::set_sensitive(std::initializer_list<CK_ATTRIBUTE_TYPE> types) {
  for (const CK_ATTRIBUTE_TYPE type : types) {
    attributes_[type] = Sensitive{};
  }
  return *this;
}

Object& Object::set_on_demand(CK_ATTRIBUTE_TYPE type, Loader loader) {
  attributes_[type] = std::move(loader);
  return *this;
}

Object& Object::set_key(token::Key key) {
  key_ = std::move(key);
  return set_flags({CKA_PRIVATE}, is(CKO_PRIVATE_KEY));
}

Object& Object::exists_if(std::function<bool()> condition) {
  exists_ = std::move(condition);
  return *this;
}

Object& Object::find_only_by(CK_ATTRIBUTE_TYPE type) {
  found_only_by_ = type;
  return *this;
}

template <class Kind>
bool Object::holds(CK_ATTRIBUTE_TYPE type) const {
  const auto found = attributes_.find(type);
  return found != attributes_.end() && std::holds_alternative<Kind>(found->second);
}

bool Object::matches(const Template& wanted) const {
  const auto all_match = [&](bool on_demand) {
    return std::ranges::all_of(wanted, [&](const auto& attribute) {
      return holds<Loader>(attribute.first) != on_demand ||
             value(attribute.first) == attribute.second;
    });
  };
  return (!found_only_by_ || wanted.contains(*found_only_by_)) && all_match(false) &&
         all_match(true) && (!holds<Loader>(CKA_VALUE) || value(CKA_VALUE)) && exists_();
}

void Object::read(std::span<CK_ATTRIBUTE> attributes) const {
  CK_RV result = CKR_OK;
  for (CK_ATTRIBUTE& attribute : attributes) {
    if (const CK_RV one = read_one(attribute); one != CKR_OK) {
      attribute.ulValueLen = CK_UNAVAILABLE_INFORMATION;
      result = one;
    }
  }
  require(result == CKR_OK, result, "an attribute is absent, sensitive or larger than its buffer");
}

std::optional<Bytes> Object::value(CK_ATTRIBUTE_TYPE type) const {
  if (holds<Bytes>(type)) {
    return std::get<Bytes>(attributes_.at(type));
  }
  return holds<Loader>(type) ? std::get<Loader>(attributes_.at(type))() : std::nullopt;
}

CK_RV Object::read_one(CK_ATTRIBUTE& attribute) const {
  const auto bytes = value(attribute.type);
  if (!bytes) {
    return holds<Sensitive>(attribute.type) ? CKR_ATTRIBUTE_SENSITIVE : CKR_ATTRIBUTE_TYPE_INVALID;
  }
  try {
    Output(static_cast<CK_BYTE*>(attribute.pValue), &attribute.ulValueLen).write(*bytes);
  } catch (const Refusal& too_small) {
    return too_small.result();
  }
  return CKR_OK;
}

}  // namespace belpic::module
