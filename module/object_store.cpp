#include "module/object_store.hpp"

#include <algorithm>
#include <array>

#include "base/bytes.hpp"
#include "module/arguments.hpp"
#include "module/credential_objects.hpp"
#include "module/data_objects.hpp"
#include "module/handles.hpp"

namespace belpic::module {
namespace {

Template to_template(std::span<const CK_ATTRIBUTE> attributes) {
  Template wanted;
  for (const CK_ATTRIBUTE& attribute : attributes) {
    require((attribute.pValue != nullptr || attribute.ulValueLen == 0) &&
                attribute.ulValueLen != CK_UNAVAILABLE_INFORMATION,
            CKR_ATTRIBUTE_VALUE_INVALID, "an attribute of the template has no value");
    ByteView value = array_of(static_cast<const CK_BYTE*>(attribute.pValue), attribute.ulValueLen);
    // Either module finds an id in either form: users have both in their settings.
    if (attribute.type == CKA_ID && value.size() == sizeof(CK_ULONG) &&
        all_zero(value.subspan(1))) {
      value = value.first(1);
    }
    wanted.emplace(attribute.type, attribute.type == CKA_ID ? id_value(value) : to_bytes(value));
  }
  return wanted;
}

}  // namespace

std::vector<CK_OBJECT_HANDLE> ObjectStore::find(std::span<const CK_ATTRIBUTE> attributes) {
  static constexpr auto makers = std::to_array<std::pair<CK_OBJECT_CLASS, Maker>>({
      {CKO_PRIVATE_KEY, private_key_objects},
      {CKO_PUBLIC_KEY, public_key_objects},
      {CKO_CERTIFICATE, certificate_objects},
      {CKO_PROFILE, profile_objects},
      {CKO_DATA, data_objects},
  });
  const Template wanted = to_template(attributes);
  const auto named = wanted.find(CKA_CLASS);
  std::vector<CK_OBJECT_HANDLE> found;
  for (const auto& [object_class, make] : makers) {
    // Data objects must be asked for by class, so that a browser never reads a name or a photo.
    const bool asked = named == wanted.end() ? object_class != CKO_DATA
                                             : named->second == number_value(object_class);
    if (!asked || (object_class == CKO_PRIVATE_KEY && !user_.has_private_keys())) {
      continue;
    }
    for (const CK_OBJECT_HANDLE handle : handles_of(object_class, make)) {
      if (lookup(handle)->matches(wanted)) {
        found.push_back(handle);
      }
    }
  }
  return found;
}

const Object& ObjectStore::get(CK_OBJECT_HANDLE handle) {
  const Object* const object = lookup(handle);
  if (object == nullptr || (object->is(CKO_PRIVATE_KEY) && !user_.has_private_keys())) {
    throw Refusal(CKR_OBJECT_HANDLE_INVALID, "there is no such object");
  }
  return *object;
}

const token::Key& ObjectStore::signing_key(CK_OBJECT_HANDLE handle) {
  const Object* const object = lookup(handle);
  require(object != nullptr, CKR_KEY_HANDLE_INVALID, "there is no such key");
  require(object->is(CKO_PRIVATE_KEY) && object->key()->signs, CKR_KEY_FUNCTION_NOT_PERMITTED,
          "the object cannot sign");
  require(user_.has_private_keys(), CKR_USER_NOT_LOGGED_IN, "not logged in");
  return *object->key();
}

const Object& ObjectStore::verifying_key(CK_OBJECT_HANDLE handle) {
  const Object* const object = lookup(handle);
  require(object != nullptr, CKR_KEY_HANDLE_INVALID, "there is no such key");
  require(object->is(CKO_PUBLIC_KEY) && object->key()->signs, CKR_KEY_FUNCTION_NOT_PERMITTED,
          "the object cannot verify");
  return *object;
}

std::optional<CK_OBJECT_HANDLE> ObjectStore::login_key() {
  handles_of(CKO_PRIVATE_KEY, private_key_objects);
  return login_key_at_hand();
}

std::optional<CK_OBJECT_HANDLE> ObjectStore::login_key_at_hand() {
  const std::scoped_lock lock(objects_mutex_);
  const auto found = std::ranges::find_if(objects_, [](const auto& entry) {
    return entry.second.is(CKO_PRIVATE_KEY) && entry.second.key()->logs_in();
  });
  return found == objects_.end() ? std::nullopt : std::optional(found->first);
}

const std::vector<CK_OBJECT_HANDLE>& ObjectStore::handles_of(CK_OBJECT_CLASS object_class,
                                                             Maker make) {
  return classes_.get(object_class, [&] {
    std::vector<Object> made = make(token_);
    std::vector<CK_OBJECT_HANDLE> handles;
    const std::scoped_lock lock(objects_mutex_);
    for (Object& object : made) {
      objects_.emplace(handles.emplace_back(new_handle()), std::move(object));
    }
    return handles;
  });
}

const Object* ObjectStore::lookup(CK_OBJECT_HANDLE handle) {
  const std::scoped_lock lock(objects_mutex_);
  const auto found = objects_.find(handle);
  return found == objects_.end() ? nullptr : &found->second;
}

}  // namespace belpic::module
