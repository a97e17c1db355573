#pragma once

#include "module/sessions.hpp"

// Cryptoki's description structures.
namespace belpic::module {

[[nodiscard]] CK_INFO module_info(CK_VERSION cryptoki_version);
[[nodiscard]] CK_SLOT_INFO slot_info(const std::string& reader_name, bool has_token);
[[nodiscard]] CK_TOKEN_INFO token_info(token::Token& token, Sessions::Count sessions);
[[nodiscard]] CK_SESSION_INFO session_info(const Session& session);

}  // namespace belpic::module
