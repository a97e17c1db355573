#include "module/object_store.hpp"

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
    // eid-mw's ids are a native long, and users have them in their settings.
    if (attribute.type == CKA_ID && value.size() == 8 && all_zero(value.subspan(1))) {
      value = value.first(1);
    }
    wanted.emplace(attribute.type, to_bytes(value));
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
    if (!asked || (object_class == CKO_PRIVATE_KEY && !token_.login().is_logged_in())) {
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
  require(object != nullptr && (!object->key() || token_.login().is_logged_in()),
          CKR_OBJECT_HANDLE_INVALID, "there is no such object");
  return *object;
}

const token::Key& ObjectStore::signing_key(CK_OBJECT_HANDLE handle) {
  const Object* const object = lookup(handle);
  require(object != nullptr, CKR_KEY_HANDLE_INVALID, "there is no such key");
  require(object->key() && object->key()->signs, CKR_KEY_FUNCTION_NOT_PERMITTED,
          "the object cannot sign");
  require(token_.login().is_logged_in(), CKR_USER_NOT_LOGGED_IN, "not logged in");
  return *object->key();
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
