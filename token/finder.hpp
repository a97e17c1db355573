#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <string_view>

#include "belpic/error.hpp"
#include "token/token.hpp"

namespace belpic::token {

/// Finds an identity card among the readers. It remembers the foreign cards that it has met, so
/// that each is probed once; any other failure is tried again.
class Finder {
 public:
  /// Only readers whose name contains `wanted` count.
  explicit Finder(std::string_view wanted = {}) : wanted_(wanted) {}

  /// The first one. The error says what is in the way: no service, no reader, no card, or another.
  [[nodiscard]] std::unique_ptr<Token> find();

  /// The same, but waits for the service, the reader and the card.
  [[nodiscard]] std::unique_ptr<Token> wait(std::optional<std::chrono::milliseconds> timeout);

  /// The names of the readers that hold one. With a single card in all, it is not even probed.
  [[nodiscard]] std::vector<std::string> candidates();

  std::unique_ptr<Token> open(const ReaderView& reader);

  [[nodiscard]] std::vector<ReaderView> wanted_readers();

 private:
  std::string wanted_;
  Readers readers_;
  std::map<std::string, std::pair<Insertion, Failure>> foreign_;
};

}  // namespace belpic::token
