#include "support/client.hpp"

#include <array>
#include <cstring>

#include <dlfcn.h>

namespace belpic::test {

void must(CK_RV result) {
  if (result != CKR_OK) {
    throw CallFailed(result);
  }
}

CK_RV result_of(const std::function<void()>& steps) {
  try {
    steps();
    return CKR_OK;
  } catch (const CallFailed& failure) {
    return failure.result;
  }
}

bool testing_beid() {
  return std::getenv("BELPIC_TEST_BEID") != nullptr;
}

std::string module_file() {
  return testing_beid() ? BELPIC_BUILD_DIR "/libbeidpkcs11.so.0"
                        : BELPIC_BUILD_DIR "/belpic-pkcs11.so";
}

const Api& api_from(CK_C_GetInterface get_interface) {
  CK_INTERFACE* interface = nullptr;
  must(get_interface(nullptr, nullptr, &interface, 0));
  return *static_cast<const Api*>(interface->pFunctionList);
}

void* module_symbol(const char* name) {
  static void* const library = dlopen(module_file().c_str(), RTLD_NOW);
  if (library == nullptr) {
    throw std::runtime_error("cannot load " + module_file());
  }
  return dlsym(library, name);
}

const Api& shipped_api() {
  return api_from(reinterpret_cast<CK_C_GetInterface>(module_symbol("C_GetInterface")));
}

std::vector<CK_SLOT_ID> slots_of(const Api& api, bool with_token) {
  std::vector<CK_SLOT_ID> slots(16);
  CK_ULONG count = slots.size();
  must(api.C_GetSlotList(with_token ? CK_TRUE : CK_FALSE, slots.data(), &count));
  slots.resize(count);
  return slots;
}

Bytes number(CK_ULONG value) {
  Bytes bytes(sizeof value);
  std::memcpy(bytes.data(), &value, sizeof value);
  return bytes;
}

Bytes text(std::string_view value) {
  return to_bytes(view_of(value));
}

Session::Session(const Api& module, std::optional<CK_SLOT_ID> slot) : api(module) {
  if (!slot) {
    const auto slots = slots_of(api);
    must(slots.empty() ? CKR_TOKEN_NOT_PRESENT : CKR_OK);
    slot = slots.front();
  }
  must(api.C_OpenSession(*slot, CKF_SERIAL_SESSION | CKF_RW_SESSION, nullptr, nullptr, &handle));
}

CK_RV Session::login(std::optional<std::string_view> pin, CK_USER_TYPE user) const {
  // Not copied: one test searches memory for the PIN.
  return api.C_Login(handle, user, pin ? const_cast<CK_UTF8CHAR*>(view_of(*pin).data()) : nullptr,
                     pin ? pin->size() : 0);
}

CK_RV Session::consent(std::optional<std::string_view> pin) const {
  return login(pin, CKU_CONTEXT_SPECIFIC);
}

CK_RV Session::set_pin(std::string old_pin, std::string new_pin) const {
  return api.C_SetPIN(handle, reinterpret_cast<CK_UTF8CHAR*>(old_pin.data()), old_pin.size(),
                      reinterpret_cast<CK_UTF8CHAR*>(new_pin.data()), new_pin.size());
}

CK_SESSION_INFO Session::info() const {
  CK_SESSION_INFO result{};
  must(api.C_GetSessionInfo(handle, &result));
  return result;
}

CK_TOKEN_INFO Session::token() const {
  CK_TOKEN_INFO result{};
  must(api.C_GetTokenInfo(info().slotID, &result));
  return result;
}

std::vector<CK_OBJECT_HANDLE> Session::find(Query query) const {
  std::vector<CK_ATTRIBUTE> attributes(query.size());
  for (std::size_t index = 0; index < query.size(); ++index) {
    attributes[index] = {query[index].first, query[index].second.data(),
                         query[index].second.size()};
  }
  must(api.C_FindObjectsInit(handle, attributes.data(), attributes.size()));
  std::vector<CK_OBJECT_HANDLE> found;
  std::array<CK_OBJECT_HANDLE, 3> batch{};
  for (CK_ULONG count = 1; count > 0;) {
    must(api.C_FindObjects(handle, batch.data(), batch.size(), &count));
    found.insert(found.end(), batch.begin(), batch.begin() + count);
  }
  must(api.C_FindObjectsFinal(handle));
  return found;
}

CK_OBJECT_HANDLE Session::object(CK_OBJECT_CLASS object_class, KeyId id) const {
  const auto found =
      find({{CKA_CLASS, number(object_class)}, {CKA_ID, {static_cast<std::uint8_t>(id)}}});
  must(found.empty() && !is_user() ? CKR_USER_NOT_LOGGED_IN : CKR_OK);
  must(found.size() == 1 ? CKR_OK : CKR_OBJECT_HANDLE_INVALID);
  return found.front();
}

Bytes Session::attribute(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const {
  CK_ATTRIBUTE query{type, nullptr, 0};
  must(api.C_GetAttributeValue(handle, object, &query, 1));
  Bytes value(query.ulValueLen);
  query.pValue = value.data();
  must(api.C_GetAttributeValue(handle, object, &query, 1));
  return value;
}

std::vector<std::string> Session::labels(Query query) const {
  std::vector<std::string> names;
  for (const CK_OBJECT_HANDLE found : find(std::move(query))) {
    names.emplace_back(text_of(attribute(found, CKA_LABEL)));
  }
  return names;
}

std::vector<std::string> Session::labels(CK_OBJECT_CLASS object_class) const {
  return labels({{CKA_CLASS, number(object_class)}});
}

std::optional<Bytes> Session::data(std::string_view label) const {
  const auto found = find({{CKA_CLASS, number(CKO_DATA)}, {CKA_LABEL, text(label)}});
  return found.empty() ? std::nullopt : std::optional(attribute(found.front(), CKA_VALUE));
}

CK_RV Session::begin(KeyId key, CK_MECHANISM mechanism) const {
  return result_of([&] { must(api.C_SignInit(handle, &mechanism, object(CKO_PRIVATE_KEY, key))); });
}

Bytes Session::finish(ByteView message) const {
  Bytes input = to_bytes(message);
  Bytes signature(512);
  CK_ULONG size = signature.size();
  must(api.C_Sign(handle, input.data(), input.size(), signature.data(), &size));
  signature.resize(size);
  return signature;
}

CK_RV Session::try_finish() const {
  return result_of([this] { static_cast<void>(finish()); });
}

Bytes Session::sign(KeyId key, std::optional<std::string_view> pin) const {
  const bool rsa = attribute(object(CKO_PRIVATE_KEY, key), CKA_KEY_TYPE) == number(CKK_RSA);
  must(begin(key, {rsa ? CKM_SHA384_RSA_PKCS : CKM_ECDSA_SHA384}));
  if (pin) {
    must(consent(pin));
  }
  return finish();
}

}  // namespace belpic::test
