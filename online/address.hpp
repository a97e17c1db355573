#pragma once

#include <optional>
#include <string>

namespace belpic::online {

/// An http or https address.
struct Address {
  std::string location;  ///< All but its login.
  std::string host;      ///< With its port, if it names one.
  std::string login;     ///< `user:password`, if it has one.

  /// Empty for anything else.
  [[nodiscard]] static std::optional<Address> parse(const std::string& text);
};

[[nodiscard]] inline bool is_web_address(const std::string& text) {
  return Address::parse(text).has_value();
}

/// As a browser sends it: in lower case, and without a final slash or the scheme's own port.
/// Throws `bad_input` for what is not one origin.
[[nodiscard]] std::string exact_origin(std::string origin);

/// Text that may hold an address, fit to be shown.
[[nodiscard]] std::string without_password(std::string_view text);

}  // namespace belpic::online
