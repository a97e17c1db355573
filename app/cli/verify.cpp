#include <algorithm>

#include "base/draft.hpp"
#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"
#include "report/verdict_report.hpp"

namespace belpic::cli {
namespace {

struct VerifyOptions {
  std::vector<std::string> files;
  std::optional<std::string> content;
  CheckOptions checks;
  std::optional<int> version;
  std::optional<std::string> output;
  bool as_json = false;
};

/// The one that `--content` names, or else the file of that name without its ending.
std::optional<std::filesystem::path> content_for(const std::filesystem::path& signature,
                                                 const VerifyOptions& options) {
  if (options.content) {
    return *options.content;
  }
  const std::filesystem::path beside = signature.parent_path() / signature.stem();
  std::error_code absent;
  return beside != signature && is_regular_file(beside, absent) ? std::optional(beside)
                                                                : std::nullopt;
}

void extract_version(const Descriptor& file, const verifying::Options& how, int number,
                     const std::string& output) {
  if (output == "-") {
    return extract(file, how, static_cast<std::size_t>(number), print);
  }
  Draft draft(output);
  extract(file, how, static_cast<std::size_t>(number),
          [&](std::string_view part) { write_all(draft.file().get(), part, output); });
  draft.publish();
}

Exit verify_file(const std::string& name, const VerifyOptions& options, verifying::Options how) {
  const auto content = content_for(name, options);
  how.content = [&content] {
    if (!content) {
      throw Failure(ErrorCode::bad_input,
                    sentence("it is only a signature; name the file that it signs with --content"));
    }
    return open_ordinary_file(*content);
  };
  how.is_about_content = options.content || (content && ascii_upper(name).ends_with(".P7S"));
  const Descriptor file = open_ordinary_file(name);
  const verifying::Verdict verdict = verify(file, how);
  if (options.version && options.output) {
    extract_version(file, how, *options.version, *options.output);
  }
  if (options.output != "-") {
    print(options.as_json ? report::verdict_json(name, verdict)
                          : report::verdict_text(name, verdict));
  }
  return verdict.is_verified() ? Exit::fine : Exit::check_failed;
}

Exit verify_files(const VerifyOptions& options) {
  if (options.version.has_value() != options.output.has_value() ||
      (options.version && options.files.size() > 1)) {
    throw Failure(ErrorCode::bad_input, sentence("--extract and -o go together, with one file"));
  }
  verifying::Options how{.online = options.checks.online};
  std::ranges::transform(options.checks.roots(), std::back_inserter(how.extra_roots),
                         &Certificate::der);
  Exit exit = Exit::fine;
  for (const std::string& name : options.files) {
    try {
      exit = std::max(exit, verify_file(name, options, how));
    } catch (const Error& error) {
      complain(about(name, message_of(error)));
      if (options.as_json) {
        print(report::unreadable_json(name, error.what()));
      }
      exit = Exit::bad_usage;
    }
  }
  return exit;
}

}  // namespace

void declare_verify(const Command& belpic) {
  const Command command =
      belpic.subcommand("verify", "Tell whether a signed document can be relied on");
  auto& options = command.options<VerifyOptions>();
  command.one_or_more("FILE", options.files, "A PDF, a .p7s or a .p7m");
  command.option("--content", "FILE", options.content,
                 "What a .p7s signs, if not the file of that name without the ending");
  command.repeatable("--trust", "ROOT", options.checks.root_files,
                     "Also trust this root (PEM, DER or PKCS#7)");
  command.flag("--online", options.checks.online,
               "Ask the issuers whether a certificate was revoked");
  command.number("--extract", "N", options.version, "Write the document as signature N saw it");
  command.option("-o,--output", "OUT", options.output, "The new file for --extract");
  command.flag("--json", options.as_json, "One line of JSON for each file");
  command.action([&options] { return verify_files(options); });
}

}  // namespace belpic::cli
