#include <algorithm>

#include "belpic/card.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "cli/trust_output.hpp"
#include "isolation/child.hpp"
#include "jobs/trusting.hpp"

namespace belpic::cli {
namespace {

struct TrustOptions {
  bool is_system = false;
  std::optional<std::string> from;
  bool as_json = false;
  std::string subject;
  std::string purpose;

  [[nodiscard]] trust::Folder folder() const {
    return is_system ? trust::Folder::of_system() : trust::Folder::of_user();
  }
};

Exit update_lists(const TrustOptions& options) {
  isolation::start_nursery();
  const lists::Scheme scheme = jobs::scheme_in_force();
  const lists::Source source =
      options.from ? lists::from_folder(*options.from, complain) : lists::from_the_web(scheme);
  lists::UpdateOutcome outcome;
  try {
    StatusLine line;
    line.show(tr("Getting the list of lists..."));
    outcome = lists::update(
        options.folder(), scheme, source, [&line](std::size_t done, std::size_t total) {
          line.show(
              tr("Getting the lists: {} of {}", {std::to_string(done), std::to_string(total)}));
        });
  } catch (const lists::NoListOfLists& error) {
    complain(message_of(error));
    return Exit::check_failed;
  }
  std::ranges::for_each(jobs::troubles_in(outcome), complain);
  print(report::translated(jobs::state_of_lists(outcome.stored)) + '\n');
  return outcome.failed.empty() ? Exit::fine : Exit::check_failed;
}

Exit list_trust(const TrustOptions& options) {
  const jobs::TrustOverview overview = jobs::TrustOverview::load();
  std::ranges::for_each(overview.problems, complain);
  print(options.as_json ? overview_json(overview) : overview_text(overview));
  return overview.problems.empty() ? Exit::fine : Exit::check_failed;
}

Exit add_trust(const TrustOptions& options) {
  std::vector<Bytes> certificates;
  std::ranges::transform(Certificate::load(options.subject), std::back_inserter(certificates),
                         &Certificate::der);
  std::vector<trust::Use> uses;
  if (!options.purpose.empty()) {
    uses = {options.purpose == "signatures" ? trust::Use::signatures : trust::Use::timestamps};
  }
  for (const jobs::OwnIssuer& added : jobs::add_issuers(options.folder(), certificates, uses)) {
    print(tr("Now trusted: {}", {line_on(added)}) + '\n');
  }
  return Exit::fine;
}

/// A file stands for the certificates in it, so that `remove` takes what `add` took.
Exit remove_trust(const TrustOptions& options) {
  std::vector<std::string> names{options.subject};
  if (std::error_code absent; std::filesystem::is_regular_file(options.subject, absent)) {
    names.clear();
    for (const Certificate& certificate : Certificate::load(options.subject)) {
      names.push_back(lists::fingerprint_of(certificate.der));
    }
  }
  for (const std::string& name : names) {
    print(tr("No longer trusted: {}", {line_on(jobs::remove_issuer(options.folder(), name))}) +
          '\n');
  }
  return Exit::fine;
}

}  // namespace

void declare_trust(const Command& belpic) {
  const Command trust =
      belpic.subcommand("trust", "Keep the issuers that documents are checked against");
  auto& options = trust.options<TrustOptions>();

  const Command update = trust.subcommand("update", "Get the EU's trusted lists");
  update.option("--from", "FOLDER", options.from, "Take them from this folder instead");
  update.action([&options] { return update_lists(options); });

  const Command list = trust.subcommand("list", "Show what is known, and how old it is");
  list.flag("--json", options.as_json, "Print JSON");
  list.action([&options] { return list_trust(options); });

  const Command add = trust.subcommand("add", "Trust an issuer of your own");
  add.required("FILE", options.subject, "Its certificate (PEM, DER or PKCS#7)");
  add.choice("--for", {"signatures", "timestamps"}, options.purpose,
             phrase("Only for these; for both by default"));
  add.action([&options] { return add_trust(options); });

  const Command remove = trust.subcommand("remove", "Stop trusting an issuer of your own");
  remove.required("ISSUER", options.subject, "Its name, the start of its fingerprint, or its file");
  remove.action([&options] { return remove_trust(options); });

  for (const Command& command : {update, add, remove}) {
    command.flag("--system", options.is_system, "For every user of this computer; needs root");
  }
}

}  // namespace belpic::cli
