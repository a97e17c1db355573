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

/// One self-contained page.
[[nodiscard]] std::string to_html(const Reading& reading, const Report& report);

}  // namespace belpic::report
