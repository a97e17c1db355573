#pragma once

#include "module/object.hpp"
#include "module/user.hpp"

namespace belpic::module {

/// A token's objects. Those of a class are made when a search first could match them, so a search
/// for a class that we lack costs no command.
class ObjectStore {
 public:
  ObjectStore(token::Token& token, User& user) : token_(token), user_(user) {}

  [[nodiscard]] std::vector<CK_OBJECT_HANDLE> find(std::span<const CK_ATTRIBUTE> attributes);

  /// A private key is there only while the user has the use of it.
  [[nodiscard]] const Object& get(CK_OBJECT_HANDLE handle);

  [[nodiscard]] const token::Key& signing_key(CK_OBJECT_HANDLE handle);
  [[nodiscard]] const Object& verifying_key(CK_OBJECT_HANDLE handle);

  /// That of the private Authentication key. The second reads nothing, and is empty unless the
  /// handle has been made.
  [[nodiscard]] std::optional<CK_OBJECT_HANDLE> login_key();
  [[nodiscard]] std::optional<CK_OBJECT_HANDLE> login_key_at_hand();

 private:
  using Maker = std::vector<Object> (*)(token::Token&);

  const std::vector<CK_OBJECT_HANDLE>& handles_of(CK_OBJECT_CLASS object_class, Maker make);
  const Object* lookup(CK_OBJECT_HANDLE handle);

  token::Token& token_;
  User& user_;
  Cache<CK_OBJECT_CLASS, std::vector<CK_OBJECT_HANDLE>> classes_;
  std::mutex objects_mutex_;
  std::map<CK_OBJECT_HANDLE, Object> objects_;
};

}  // namespace belpic::module
