#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <pkcs11.h>

#include "base/bytes.hpp"

// A PKCS#11 client that knows the module by its C interface only.
namespace belpic::test {

using Api = CK_FUNCTION_LIST_3_0;

struct CallFailed : std::runtime_error {
  explicit CallFailed(CK_RV code)
      : std::runtime_error("Cryptoki error " + std::to_string(code)), result(code) {}
  CK_RV result;
};

/// Throws `CallFailed`.
void must(CK_RV result);

/// CKR_OK, or the code of the `CallFailed` that the steps throw.
CK_RV result_of(const std::function<void()>& steps);

/// The module's tests run a second time with BELPIC_TEST_BEID set, on the stand-in for eid-mw.
bool testing_beid();
std::string module_file();

/// That one has the register's certificate as a data object only.
inline std::size_t certificate_count() {
  return testing_beid() ? 4 : 5;
}

/// What the session of a removed card gives.
inline CK_RV after_removal() {
  return testing_beid() ? CKR_DEVICE_REMOVED : CKR_SESSION_HANDLE_INVALID;
}

const Api& api_from(CK_C_GetInterface get_interface);

/// A symbol, and the function table, of the module as it is shipped.
void* module_symbol(const char* name);
const Api& shipped_api();

std::vector<CK_SLOT_ID> slots_of(const Api& api, bool with_token = true);

enum class KeyId : std::uint8_t { authentication = 2, signature = 3 };

using Query = std::vector<std::pair<CK_ATTRIBUTE_TYPE, Bytes>>;

Bytes number(CK_ULONG value);
Bytes text(std::string_view value);

/// The calls that return a code leave judging it to the test. The others throw `CallFailed`.
struct Session {
  /// Read/write, on the given slot or the first with a token.
  explicit Session(const Api& module, std::optional<CK_SLOT_ID> slot = {});

  [[nodiscard]] CK_RV login(std::optional<std::string_view> pin,
                            CK_USER_TYPE user = CKU_USER) const;
  [[nodiscard]] CK_RV consent(std::optional<std::string_view> pin) const;
  [[nodiscard]] CK_RV set_pin(std::string old_pin, std::string new_pin) const;
  [[nodiscard]] CK_SESSION_INFO info() const;
  [[nodiscard]] bool is_user() const { return info().state == CKS_RW_USER_FUNCTIONS; }
  [[nodiscard]] CK_TOKEN_INFO token() const;

  [[nodiscard]] std::vector<CK_OBJECT_HANDLE> find(Query query) const;
  [[nodiscard]] CK_OBJECT_HANDLE object(CK_OBJECT_CLASS object_class, KeyId id) const;
  [[nodiscard]] Bytes attribute(CK_OBJECT_HANDLE object, CK_ATTRIBUTE_TYPE type) const;
  [[nodiscard]] std::vector<std::string> labels(Query query) const;
  [[nodiscard]] std::vector<std::string> labels(CK_OBJECT_CLASS object_class) const;
  [[nodiscard]] std::optional<Bytes> data(std::string_view label) const;

  [[nodiscard]] CK_RV begin(KeyId key, CK_MECHANISM mechanism = {CKM_ECDSA_SHA384}) const;
  /// One `C_Sign` with a large buffer.
  [[nodiscard]] Bytes finish(ByteView message = view_of("message")) const;
  [[nodiscard]] CK_RV try_finish() const;

  /// Begins, consents if a PIN is given, and finishes.
  [[nodiscard]] Bytes sign(KeyId key, std::optional<std::string_view> pin = {}) const;

  const Api& api;
  CK_SESSION_HANDLE handle = CK_INVALID_HANDLE;
};

}  // namespace belpic::test
