#include "cli/arguments.hpp"

#include <algorithm>

#include <CLI/CLI.hpp>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "cli/completion.hpp"
#include "cli/terminal.hpp"
#include "online/http.hpp"
#include "report/advice.hpp"

namespace belpic::cli {
namespace {

ErrorCode code_of(const std::exception& error) {
  const auto* const ours = dynamic_cast<const Error*>(&error);
  return ours != nullptr ? ours->code() : ErrorCode::system;
}

void translate_headings(CLI::App& app) {
  app.group(tr("Subcommands"));
  app.option_defaults()->group(tr("Options"));
  for (const char* const label : {phrase("Usage"), phrase("Positionals"), phrase("SUBCOMMAND"),
                                  phrase("OPTIONS"), phrase("REQUIRED"), phrase("Excludes")}) {
    app.get_formatter()->label(label, tr(label));
  }
  app.get_formatter()->label("POSITIONALS", tr("Positionals"));  // as later versions name it
}

/// It may be a mistyped option's address, with a password.
Message unexpected(std::vector<std::string> words) {
  for (std::string& word : words) {
    word = word.find(':') < word.rfind('@') ? online::without_password(word) : word;
  }
  return sentence("not expected: {}", {joined(words, " ")});
}

std::optional<Message> misuse_of(const CLI::Option& option, const CLI::ParseError& error) {
  const std::string name = option.get_name();
  if (error.get_name() == "RequiredError" && option.get_required() && option.empty()) {
    return sentence("{} is required", {name});
  }
  for (const CLI::Option* const other : option.get_excludes()) {
    if (!option.empty() && !other->empty()) {
      return sentence("{} excludes {}", {name, other->get_name()});
    }
  }
  if (option.get_expected_max() == 1 && option.count() > 1) {
    return sentence("{} is given more than once", {name});
  }
  return std::nullopt;
}

/// CLI11 has only English, so we look for the cause ourselves.
Message usage_error(const CLI::App& root, const CLI::ParseError& error,
                    const std::string& last_word) {
  const CLI::App* app = &root;
  while (!app->get_subcommands().empty()) {
    app = app->get_subcommands().front();
  }
  for (const CLI::Option* const option : app->get_options()) {
    if (auto misuse = misuse_of(*option, error)) {
      return *misuse;
    }
  }
  if (error.get_name() == "ArgumentMismatch" && last_word.starts_with('-')) {
    return sentence("{} needs a value", {last_word.substr(0, last_word.find('='))});
  }
  return root.remaining(true).empty() ? sentence("the arguments cannot be understood")
                                      : unexpected(root.remaining(true));
}

Exit run_reporting(const std::function<Exit()>& action) {
  try {
    return action();
  } catch (const std::exception& error) {
    complain(message_of(error));
    // The one cause that nobody could mend from its name.
    if (code_of(error) == ErrorCode::access_refused) {
      std::cerr << report::remedy_for(dynamic_cast<const Error&>(error)) << '\n';
    }
    return exit_for(error);
  }
}

}  // namespace

Exit exit_for(const std::exception& error) {
  switch (code_of(error)) {
    case ErrorCode::pin_incorrect:
    case ErrorCode::pin_blocked: return Exit::check_failed;
    default:
      return report::is_about_reaching_card(code_of(error)) ? Exit::no_card : Exit::bad_usage;
  }
}

Exit Command::run(int count, char** arguments, const std::function<void(Command)>& declare) {
  CLI::App app(tr("Reads, verifies and signs with Belgian identity cards."), "belpic");
  translate_headings(app);
  app.set_help_flag("-h,--help", tr("Print this help"));
  app.set_version_flag("--version", "belpic " BELPIC_VERSION, tr("Print the version"));
  app.footer(
      tr("Exit codes: 0 fine, 1 a check failed, 2 bad usage or unreadable input,\n"
         "3 no service, reader or card."));
  Shared shared;
  try {
    declare(Command(&app, &shared));
    const std::vector<std::string> all(arguments + 1, arguments + count);
    if (!all.empty() && all.front() == "__complete") {
      print(completions(app, std::span(all).subspan(1)));
      return Exit::fine;
    }
    const auto dashes = std::ranges::find(all, "--");
    if (dashes != all.end()) {
      shared.after_dashes.assign(dashes + 1, all.end());
    }
    app.parse(1 + static_cast<int>(dashes - all.begin()), arguments);
    if (!shared.after_dashes.empty()) {
      throw Failure(ErrorCode::bad_input, unexpected(shared.after_dashes));
    }
    if (!shared.chosen) {
      std::cerr << app.help();
      return Exit::bad_usage;
    }
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    return run_reporting([&text] {
      print(text.str());
      return Exit::fine;
    });
  } catch (const CLI::ParseError& error) {
    complain(sentence("{} (see --help)", {usage_error(app, error, arguments[count - 1])}));
    return Exit::bad_usage;
  } catch (const Failure& failure) {
    complain(sentence("{} (see --help)", {failure.message()}));
    return Exit::bad_usage;
  }
  return run_reporting(shared.chosen);
}

Command Command::subcommand(const std::string& name, const std::string& description) const {
  app_->require_subcommand(0, 1);
  CLI::App* const added = app_->add_subcommand(name, tr(description));
  added->get_help_ptr()->group(tr("Options"));
  return {added, shared_};
}

void Command::flag(const std::string& name, bool& value, const std::string& help) const {
  app_->add_flag_callback(
      name, [&value] { value = true; }, tr(help));
}

void Command::option(const std::string& name, const std::string& kind,
                     std::optional<std::string>& value, const std::string& help) const {
  app_->add_option_function<std::string>(
          name, [&value](const std::string& given) { value = given; }, tr(help))
      ->type_name(kind);
}

void Command::number(const std::string& name, const std::string& kind, std::optional<int>& value,
                     const std::string& help) const {
  const auto take = [name, &value](const std::string& given) {
    int number = 0;
    if (!CLI::detail::lexical_cast(given, number) || number < 1) {
      throw Failure(ErrorCode::bad_input, sentence("{} takes a whole number from 1", {name}));
    }
    value = number;
  };
  app_->add_option_function<std::string>(name, take, tr(help))->type_name(kind);
}

void Command::required(const std::string& name, std::string& value, const std::string& help) const {
  app_->add_option(name, value, tr(help))->type_name("")->required();
}

void Command::choice(const std::string& name, const std::vector<std::string>& choices,
                     std::string& value, const std::string& help) const {
  const auto take = [name, choices, &value](const std::string& given) {
    const auto chosen = std::ranges::find(choices, ascii_upper(given), ascii_upper);
    if (chosen == choices.end()) {
      throw Failure(ErrorCode::bad_input,
                    sentence("{} takes one of: {}", {name, joined(choices, ", ")}));
    }
    value = *chosen;
  };
  app_->add_option_function<std::string>(name, take, tr(help))
      ->type_name('{' + joined(choices, ",") + '}');
}

void Command::repeatable(const std::string& name, const std::string& kind,
                         std::vector<std::string>& values, const std::string& help) const {
  app_->add_option(name, values, tr(help))->type_name(kind)->allow_extra_args(false);
}

void Command::list(const std::string& name, const std::string& kind,
                   std::vector<std::string>& values, const std::string& help) const {
  app_->add_option(name, values, tr(help))->type_name(kind);
}

void Command::one_or_more(const std::string& name, std::vector<std::string>& values,
                          const std::string& help) const {
  app_->add_option(name, values, tr(help))->type_name("");
  // What follows "--" is kept from CLI11, which would take "[a,b]" in it for a list.
  app_->parse_complete_callback([shared = shared_, name, &values] {
    std::ranges::move(std::exchange(shared->after_dashes, {}), std::back_inserter(values));
    if (values.empty()) {
      throw Failure(ErrorCode::bad_input, sentence("{} is required", {name}));
    }
  });
}

void Command::conflict(const std::string& one, const std::vector<std::string>& others) const {
  for (const std::string& other : others) {
    app_->get_option(one)->excludes(other);
  }
}

void Command::action(std::function<Exit()> action) const {
  app_->final_callback([shared = shared_, action = std::move(action)] { shared->chosen = action; });
}

}  // namespace belpic::cli
