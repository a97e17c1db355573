#include <array>

#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"

namespace belpic::cli {
namespace {

constexpr auto certificate_names = std::to_array<std::pair<const char*, CardFile>>({
    {"authentication", CardFile::authentication_certificate},
    {"signature", CardFile::signature_certificate},
    {"ca", CardFile::ca_certificate},
    {"root", CardFile::root_certificate},
    {"rrn", CardFile::register_certificate},
});

struct CertsOptions {
  CardOptions card;
  std::string name;
};

std::string summary_of(const char* name, const Certificate& certificate) {
  const auto line = [](const std::string& caption, const std::string& text) {
    return "  " + report::padded(caption, 11) + ' ' + printable(text) + '\n';
  };
  return name + ('\n' + line(tr("Subject"), certificate.subject)) +
         line(tr("Issuer"), certificate.issuer) +
         line(tr("Valid"), tr("from {} to {}",
                              {iso_day(certificate.not_before), iso_day(certificate.not_after)}));
}

std::string describe_certificates(Card& card, const std::string& wanted) {
  const ReadingProgress progress(card);
  std::string text;
  for (const auto& [name, file] : certificate_names) {
    if (!wanted.empty() && wanted != name) {
      continue;
    }
    if (const auto certificate = card.certificate(file)) {
      text += wanted.empty() ? summary_of(name, *certificate) : certificate->pem();
    }
  }
  if (text.empty()) {
    throw Failure(ErrorCode::bad_input, wanted.empty()
                                            ? sentence("there is no certificate")
                                            : sentence("there is no {} certificate", {wanted}));
  }
  return text;
}

}  // namespace

void declare_certs(const Command& belpic) {
  const Command command = belpic.subcommand("certs", "List the certificates, or print one as PEM");
  auto& options = command.options<CertsOptions>();
  std::vector<std::string> names;
  names.reserve(certificate_names.size());
  for (const auto& [name, file] : certificate_names) {
    names.emplace_back(name);
  }
  command.choice("NAME", names, options.name, phrase("The certificate to print"));
  options.card.declare_with_dump(command);
  command.action([&options] {
    Card card = options.card.open();
    print(describe_certificates(card, options.name));
    return Exit::fine;
  });
}

}  // namespace belpic::cli
