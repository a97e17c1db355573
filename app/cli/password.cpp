#include "cli/password.hpp"

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "cli/terminal.hpp"

namespace belpic::cli {

std::string password_in(const std::string& file) {
  constexpr std::size_t max_password_file_size = 4096;
  const std::string text =
      unwrap_text_file(text_of(read_all(open_input(file).get(), max_password_file_size, file)));
  return to_utf8(text.substr(0, text.find_first_of("\r\n")));
}

std::string ask_password(const std::string& prompt) try {
  return is_interactive() ? std::string(read_secret(printable(prompt)).view()) : "";
} catch (const Error&) {
  return {};
}

}  // namespace belpic::cli
