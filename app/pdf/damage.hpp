#pragma once

#include <functional>
#include <optional>

#include "base/message.hpp"

// qpdf has no limit of its own on what a file may grow to, so a stranger's PDF is read only in an
// `isolation::Child`.
namespace belpic::pdf {

/// Runs `read`, and returns what was wrong if the PDF turned out to be damaged. A limit, a lack of
/// memory and a failing disk are no damage, and are thrown on.
[[nodiscard]] std::optional<Message> damage_in(const std::function<void()>& read);

/// Runs `read`, and turns whatever qpdf throws into `bad_input`.
void refusing_damage(const std::function<void()>& read);

/// qpdf passes on its libraries' lack of memory only as text.
void throw_if_out_of_memory(std::string_view complaint);

}  // namespace belpic::pdf
