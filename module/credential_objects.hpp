#pragma once

#include "module/object.hpp"
#include "token/token.hpp"

// The objects that clients log in and sign with. Making them reads the directories only; a
// certificate is read when one of its attributes is.
namespace belpic::module {

[[nodiscard]] std::vector<Object> private_key_objects(token::Token& token);
[[nodiscard]] std::vector<Object> public_key_objects(token::Token& token);
[[nodiscard]] std::vector<Object> certificate_objects(token::Token& token);
[[nodiscard]] std::vector<Object> profile_objects(token::Token& token);

}  // namespace belpic::module
