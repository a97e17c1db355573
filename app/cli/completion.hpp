#pragma once

#include <span>
#include <string>

namespace CLI {
class App;
}

namespace belpic::cli {

/// What the last of these words could become: a line each, with a tab before its description. None
/// where it is a file's name. The scripts of bash, zsh and fish all ask `belpic __complete
/// WORD...`.
[[nodiscard]] std::string completions(const CLI::App& root, std::span<const std::string> words);

}  // namespace belpic::cli
