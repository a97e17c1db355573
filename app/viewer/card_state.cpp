#include "viewer/card_state.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "crypto/certificate.hpp"
#include "crypto/digest.hpp"
#include "crypto/encoding.hpp"
#include "report/advice.hpp"
#include "report/eid_file.hpp"
#include "report/html.hpp"

namespace belpic::viewer {
namespace {

Json problem_state(const Sight& sight) {
  const auto [title, text] = words_for_problem(sight);
  const ErrorCode code = sight.problem.value().code();
  const bool is_awaited = code == ErrorCode::no_card || code == ErrorCode::no_reader;
  const char* const awaited = code == ErrorCode::no_card ? "no_card" : "no_reader";
  return {{"stage", is_awaited ? awaited : "problem"},
          {"title", title},
          {"text", text},
          {"mayRetry", !is_awaited && code != ErrorCode::bad_input && code != ErrorCode::system}};
}

double part_read(CardFile file) {
  switch (file) {
    case CardFile::identity: return 0.05;
    case CardFile::identity_signature: return 0.1;
    case CardFile::register_certificate: return 0.15;
    case CardFile::photo: return 0.3;
    case CardFile::signature_certificate: return 0.8;
    case CardFile::ca_certificate: return 0.9;
    default: return 0.6;
  }
}

Json busy_state(const Sight& sight, const std::string& text, double part_done) {
  return {{"stage", "reading"},
          {"title", sight.name.empty() ? tr("Identity card") : printable(sight.name)},
          {"text", text},
          {"progress", part_done}};
}

Json certificates_of(const report::Reading& reading) {
  Json all = Json::array();
  for (const report::CertificateLine& line : certificate_lines(reading)) {
    Json& one =
        all.emplace_back(Json{{"purpose", line.purpose}, {"summary", printable(line.summary)}});
    if (const auto found = reading.certificates.find(line.file);
        found != reading.certificates.end()) {
      const Certificate& certificate = found->second;
      const Bytes serial = crypto::parse_certificate(certificate.der).serial_number;
      one["pem"] = certificate.pem();
      one["rows"] = std::vector<std::pair<std::string, std::string>>{
          {tr("Issued to"), printable(certificate.subject)},
          {tr("Issued by"), printable(certificate.issuer)},
          {tr("Serial number"), to_hex(ByteView(serial).subspan(2))},  // After its DER header.
          {tr("SHA-256 fingerprint"),
           to_hex(crypto::digest(crypto::Hash::sha256, certificate.der))}};
    }
  }
  return all;
}

Json card_state(const Sight& sight) {
  report::Report found = report_on(sight.reading);
  const std::string json = to_json(found, report::JsonLayout::indented);
  const std::optional<int> tries = sight.pin.value_or(PinStatus()).tries_left;
  if (tries) {
    found.sections.push_back(
        {"pin", "PIN", {report::text_row("", phrase("Tries left"), std::to_string(*tries))}});
  }
  const auto number = sight.reading.holder.identity.national_number();
  const Assessment* const revocation = sight.revocation();
  return {{"stage", "card"},
          {"title", printable(sight.reading.name())},
          {"text", found.verdict},
          {"html", html_of_card(sight.reading, found)},
          {"certificates", certificates_of(sight.reading)},
          {"eid", to_eid(sight.reading)},
          {"json", json},
          {"photo", sight.reading.photo ? crypto::to_base64(*sight.reading.photo) : ""},
          {"fileName", number ? number->formatted() : "card"},
          {"mayAskOnline", revocation == nullptr || revocation->status == CheckStatus::skipped ||
                               revocation->is_suspension}};
}

}  // namespace

std::pair<std::string, std::string> words_for_problem(const Sight& sight) {
  const Failure& problem = sight.problem.value();
  switch (problem.code()) {
    case ErrorCode::no_card:
      if (!sight.readers_with_cards.empty() && sight.is_chosen_reader_empty) {
        return {tr("The card is in another reader"),
                printable(
                    tr("Choose {} above, or move the card.", {sight.readers_with_cards.front()}))};
      }
      return {tr("Insert your identity card"), tr("Put it in the reader, chip first.")};
    case ErrorCode::no_reader:
      return {tr("Connect a card reader"),
              tr("If it is plugged in already, it may need the driver in the package libccid.")};
    case ErrorCode::bad_input:
    case ErrorCode::system: return {tr("The file cannot be read"), for_page(message_of(problem))};
    default:
      return {tr("The card cannot be read"),
              for_page(message_of(problem)) + "\n\n" + report::remedy_for(problem)};
  }
}

Json page_state(const Sight& sight) {
  switch (sight.stage) {
    case Sight::Stage::problem: return problem_state(sight);
    case Sight::Stage::card: return card_state(sight);
    case Sight::Stage::reading:
      return busy_state(sight, report::reading_now(sight.now_reading),
                        part_read(sight.now_reading));
    case Sight::Stage::asking: return busy_state(sight, tr("Asking the issuer..."), 0.95);
    default: return {{"stage", "starting"}, {"title", tr("Identity card")}, {"text", ""}};
  }
}

}  // namespace belpic::viewer
