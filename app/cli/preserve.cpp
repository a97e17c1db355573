#include "base/text.hpp"
#include "cli/service_options.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"
#include "cli/verify_input.hpp"
#include "jobs/checking.hpp"
#include "jobs/preserving.hpp"
#include "verdicts/verdict_advice.hpp"

namespace belpic::cli {
namespace {

struct PreserveOptions {
  std::vector<std::string> files;
  std::optional<std::string> output;
  std::optional<std::string> content;
  std::optional<std::string> password_file;
  ServiceOptions services;
};

std::filesystem::path place_for(const std::filesystem::path& signature,
                                const PreserveOptions& options) {
  const std::filesystem::path usual = jobs::preserved_name(signature);
  if (!options.output) {
    // A renewal never replaces what it renews.
    return usual != signature ? usual : free_name_like(usual);
  }
  std::error_code failure;  // The draft reports it.
  if (options.output->ends_with('/')) {
    std::filesystem::create_directories(*options.output, failure);
  }
  return std::filesystem::is_directory(*options.output, failure)
             ? *options.output / usual.filename()
             : std::filesystem::path(*options.output);
}

/// With its password, if it needs one. Throws for a file that cannot be read.
OpenedFile open_signed(const jobs::SignedFile& file, Inputs& inputs) {
  OpenedFile opened = inputs.open(file);
  verifying::Judgement judgement = jobs::DocumentCheck(opened.source(), {}).result();
  if (judgement.summary.code == verifying::Code::password_needed) {
    opened.password = inputs.typed_password(tr("Password of {}:", {file.name}));
    judgement = jobs::DocumentCheck(opened.source(), {}).result();
  }
  if (!judgement.is_readable) {
    throw Failure(ErrorCode::bad_input, verdicts::refusal_of(judgement));
  }
  return opened;
}

Exit preserve_file(const jobs::SignedFile& file, Inputs& inputs, const PreserveOptions& options,
                   const signing::Services& services) try {
  const OpenedFile opened = open_signed(file, inputs);
  const bool is_printed = options.output == "-";
  const Descriptor scratch = is_printed ? nameless_file() : Descriptor();
  Draft draft = is_printed ? Draft(file.name, scratch) : Draft(place_for(file.signature, options));
  const HeldInterruption held;
  const signing::Preservation done = jobs::preserve_copy(opened.source(), draft, services);
  const Message account = jobs::account_of(done.reached, done.shortfall);
  if (is_printed) {
    print_file(scratch);
  } else {
    draft.publish();
    print(printable(done.shortfall ? tr("Written: {}", {draft.destination()})
                                   : tr("Preserved: {}; {}", {draft.destination(), account})) +
          '\n');
  }
  if (done.shortfall) {
    complain(about(file.name, account));
  }
  return done.shortfall ? Exit::check_failed : Exit::fine;
} catch (const Error& error) {
  complain(about(file.name, message_of(error)));
  return dynamic_cast<const jobs::NotPreserved*>(&error) != nullptr ? Exit::check_failed
                                                                    : Exit::bad_usage;
}

Exit preserve_files(const PreserveOptions& options) {
  const signing::Services services = options.services.services(true);
  Inputs inputs(options.files, options.content, options.password_file);
  if (std::error_code absent; inputs.files().size() > 1 && options.output &&
                              !options.output->ends_with('/') &&
                              !std::filesystem::is_directory(*options.output, absent)) {
    throw Failure(ErrorCode::bad_input, sentence("with several files, -o takes a folder"));
  }
  Exit exit = Exit::fine;
  for (const jobs::SignedFile& file : inputs.files()) {
    exit = std::max(exit, preserve_file(file, inputs, options, services));
  }
  return exit;
}

}  // namespace

void declare_preserve(const Command& belpic) {
  const Command command =
      belpic.subcommand("preserve", "Keep a signed document checkable for years");
  auto& options = command.options<PreserveOptions>();
  command.one_or_more("FILE", options.files,
                      "A signed PDF, .p7s or .p7m; it becomes NAME-preserved.pdf");
  command.option("-o,--output", "OUT", options.output,
                 "Where the result goes: a new file, or a folder");
  command.option("--content", "FILE", options.content,
                 "What a .p7s signs, if not the file of that name without the ending");
  command.option("--password-file", "FILE", options.password_file,
                 "Open a PDF with the password on this file's first line");
  options.services.declare(command);
  command.action([&options] { return preserve_files(options); });
}

}  // namespace belpic::cli
