#pragma once

#include "verifying/judgement.hpp"

// What a judgement comes down to, in the user's language.
namespace belpic::verdicts {

/// The command names its options, and the page its buttons.
enum class Face { command, page };

/// One plain sentence.
[[nodiscard]] std::string verdict_sentence(const verifying::Judgement& judgement);

/// What would settle it. Empty if there is nothing to do.
[[nodiscard]] std::string advice_on(const verifying::Judgement& judgement, Face face);

/// For a file that could not be read: why, and what to do.
[[nodiscard]] Message refusal_of(const verifying::Judgement& judgement, Face face);

}  // namespace belpic::verdicts
