#pragma once

#include "report/reading.hpp"

namespace belpic::report {

struct CertificateLine {
  CardFile file = CardFile::authentication_certificate;
  std::string purpose;
  std::string summary;  ///< Or why it could not be read.
};

/// In the user's language, and not escaped.
[[nodiscard]] std::vector<CertificateLine> certificate_lines(const Reading& reading);

/// As text, whatever it holds.
[[nodiscard]] std::string as_html(std::string_view text);

/// The card as elements, for card.css. The viewer shows the same.
[[nodiscard]] std::string html_of_card(const Reading& reading, const Report& report);

/// A page that needs no other file, with card.css. The title is text.
[[nodiscard]] std::string whole_page(const std::string& title, const std::string& elements);

/// A row of a table. Both are text.
[[nodiscard]] std::string html_row(const std::string& caption, const std::string& text);

/// One self-contained page.
[[nodiscard]] std::string to_html(const Reading& reading, const Report& report);

}  // namespace belpic::report
