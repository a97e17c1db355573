#pragma once

#include "verifying/judgement.hpp"

// What a judgement comes down to, in the user's language.
namespace belpic::verdicts {

/// `valid`, `undecided`, `invalid` or `unreadable`, which card.css gives a shape and a colour.
[[nodiscard]] const char* verdict_class(const verifying::Judgement& judgement);

/// The same for people.
[[nodiscard]] std::string verdict_word(const verifying::Judgement& judgement);

/// One plain sentence.
[[nodiscard]] std::string verdict_sentence(const verifying::Judgement& judgement);

/// The number of the first signature after which the decisive change came. 0 if it is no change.
[[nodiscard]] std::size_t signature_to_compare(const verifying::Judgement& judgement);

/// What would settle it. Empty if there is nothing to do.
[[nodiscard]] Message advice_on(const verifying::Judgement& judgement);

/// Empty unless it is valid, and lacks what makes it last or has less than a year left.
[[nodiscard]] Message advice_on_preserving(const verifying::Judgement& judgement,
                                           verifying::Time now);

/// For a file that could not be read: why, and what to do.
[[nodiscard]] Message refusal_of(const verifying::Judgement& judgement);

}  // namespace belpic::verdicts
