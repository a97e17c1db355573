#pragma once

#include <string>
#include <string_view>
#include <vector>

// Undoes what scanners do to a text.
namespace belpic::isiplus {

inline constexpr std::size_t max_scan_size = 65536;

/// Throws `bad_input` past the limit.
void require_scan_size(std::size_t size);

/// Without white space or STX and ETX around it, and without a symbology prefix such as `]C0`.
[[nodiscard]] std::string_view bare_scan(std::string_view text);

/// What the bytes may have been, in UTF-8 and the likeliest first.
[[nodiscard]] std::vector<std::string> possible_encodings(std::string_view bytes);

/// Which letters Caps Lock turns around depends on how the scanner types them.
enum class Letters { plain, all };
[[nodiscard]] std::string without_caps_lock(std::string_view text, Letters letters);

/// What a scanner with a US layout meant, if a Belgian or a French AZERTY machine received this.
[[nodiscard]] std::vector<std::string> possible_keystrokes(std::string_view text);

}  // namespace belpic::isiplus
