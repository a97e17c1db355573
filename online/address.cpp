#include "online/address.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"

namespace belpic::online {
namespace {

std::string percent_decoded(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view code = text.substr(at + 1, 2);
    const bool is_escape = text[at] == '%' && code.size() == 2 &&
                           without(ascii_upper(code), "0123456789ABCDEF").empty();
    plain += is_escape ? static_cast<char>(from_hex(code).front()) : text[at];
    at += is_escape ? 2 : 0;
  }
  return plain;
}

bool is_host(std::string_view text) {
  const std::size_t colon = text.find(':', text.starts_with('[') ? text.find(']') : 0);
  const std::string_view name = text.substr(0, colon);
  return !name.empty() && name.find_first_of("@?# \\") == std::string_view::npos &&
         (colon == std::string_view::npos ||
          parse_decimal(text.substr(colon + 1)).value_or(65536) < 65536);
}

}  // namespace

// People paste a password as it is, with any @, ? or # in it. But an @ in a query ends no login.
std::optional<Address> Address::parse(const std::string& text) {
  const std::string start = ascii_upper(text.substr(0, 8));
  if (!(start.starts_with("HTTP://") || start == "HTTPS://") || printable(text) != text) {
    return std::nullopt;
  }
  const std::size_t first = text.find("//") + 2;
  const std::string_view rest = std::string_view(text).substr(first);
  for (const char* const ends : {"/?#", "/"}) {
    const std::size_t sign = rest.substr(0, rest.find_first_of(ends)).rfind('@');
    const std::string_view after = rest.substr(sign + 1);  // All of it, if there is none.
    if (const std::string_view host = after.substr(0, after.find_first_of("/?#")); is_host(host)) {
      return Address{text.substr(0, first).append(after), std::string(host),
                     sign == std::string_view::npos ? "" : percent_decoded(rest.substr(0, sign))};
    }
  }
  return std::nullopt;
}

// An address that is malformed has no reliable start, so all before the sign goes.
std::string without_password(std::string_view text) {
  if (const auto address = Address::parse(std::string(text))) {
    return address->location;
  }
  const std::size_t end = text.rfind('@');
  const std::size_t scheme = text.substr(0, end).find("://");
  return end == std::string_view::npos
             ? std::string(text)
             : std::string(text.substr(0, scheme == std::string_view::npos ? 0 : scheme + 3)) +
                   std::string(text.substr(end + 1));
}

std::string exact_origin(std::string origin) {
  std::ranges::transform(origin, origin.begin(), [](char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter | 0x20) : letter;
  });
  if (origin.ends_with('/')) {
    origin.pop_back();
  }
  const bool is_secure = origin.starts_with("https://");
  const std::size_t host = is_secure ? 8 : 7;
  if ((!is_secure && !origin.starts_with("http://")) || origin.size() == host ||
      origin.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789.-_:[]", host) !=
          std::string::npos) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("'{}' is not one exact origin, such as https://desk.example.org", {origin}));
  }
  return origin.ends_with(is_secure ? ":443" : ":80") ? origin.substr(0, origin.rfind(':'))
                                                      : origin;
}

}  // namespace belpic::online
