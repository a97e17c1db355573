#pragma once

#include "verifying/judgement.hpp"

// What the EU's law makes of a signature, in the user's language.
namespace belpic::verdicts {

/// By its code on the EU's lists or in a certificate. The code itself for one outside Europe.
[[nodiscard]] Message country_called(const std::string& code);

/// Empty unless it is a qualified signature or seal of which every check holds, revocation too.
[[nodiscard]] std::string legal_force_of(const verifying::JudgedSignature& signature);

/// None if its issuer is on no list.
[[nodiscard]] std::vector<std::string> lines_on_qualification(
    const verifying::JudgedSignature& signature);

}  // namespace belpic::verdicts
