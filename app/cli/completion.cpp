#include "cli/completion.hpp"

#include <CLI/CLI.hpp>

#include "base/text.hpp"

namespace belpic::cli {
namespace {

/// Each word with its description.
using Offers = std::vector<std::pair<std::string, std::string>>;

void add_choices(const CLI::Option& option, Offers& offers) {
  if (const std::string kind = option.get_type_name(); kind.starts_with('{')) {
    for (const std::string_view choice : split(kind, "{,}")) {
      offers.emplace_back(choice, "");
    }
  }
}

Offers offers_in(const CLI::App& app, const std::string& previous, const std::string& current) {
  Offers offers;
  const CLI::Option* const open =
      previous.starts_with('-') ? app.get_option_no_throw(previous) : nullptr;
  if (open != nullptr && open->get_items_expected_min() > 0) {
    add_choices(*open, offers);
    return offers;
  }
  for (const CLI::Option* const option : app.get_options()) {
    if (option->get_positional()) {
      add_choices(*option, offers);
    } else if (current.starts_with('-')) {
      offers.emplace_back("--" + option->get_lnames().front(), option->get_description());
    }
  }
  for (const CLI::App* const subcommand : app.get_subcommands({})) {
    offers.emplace_back(subcommand->get_name(), subcommand->get_description());
  }
  return offers;
}

}  // namespace

std::string completions(const CLI::App& root, std::span<const std::string> words) {
  if (words.empty()) {
    return "";
  }
  const CLI::App* app = &root;
  std::string previous;
  for (const std::string& word : words.first(words.size() - 1)) {
    if (word == "--") {
      return "";
    }
    const auto named =
        app->get_subcommands([&word](const CLI::App* one) { return one->get_name() == word; });
    app = named.empty() ? app : named.front();
    previous = word;
  }
  std::string lines;
  for (const auto& [word, description] : offers_in(*app, previous, words.back())) {
    lines += word.starts_with(words.back()) ? joined({word, description}, "\t") + '\n' : "";
  }
  return lines;
}

}  // namespace belpic::cli
