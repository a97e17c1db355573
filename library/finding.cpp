#include "finding.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "belpic/card.hpp"
#include "token/watcher.hpp"

namespace belpic {
namespace {

/// Remembers the foreign cards that it has met, so that each is probed once.
class Finder {
 public:
  explicit Finder(std::string_view wanted) : wanted_(wanted) {}

  std::unique_ptr<token::Token> find() {
    Error obstacle(ErrorCode::no_reader, wanted_.empty()
                                             ? "no card reader is connected"
                                             : "no reader has '" + wanted_ + "' in its name");
    for (const token::Reader& reader : readers_.list()) {
      if (ascii_upper(reader.name).find(ascii_upper(wanted_)) == std::string::npos) {
        continue;
      }
      try {
        return open(reader);
      } catch (const Error& error) {
        // A card that is in the way says more than an empty reader.
        if (obstacle.code() == ErrorCode::no_reader || error.code() != ErrorCode::no_card) {
          obstacle = Error(error.code(), reader.name + ": " + error.what());
        }
      }
    }
    throw Error(obstacle);
  }

  std::unique_ptr<token::Token> open(const token::Reader& reader) {
    if (reader.mute) {
      throw Error(ErrorCode::card_failure,
                  "the card does not answer; is its chip the right way up?");
    }
    if (!reader.card) {
      throw Error(ErrorCode::no_card, "there is no card in the reader");
    }
    if (const auto known = foreign_.find(reader.name);
        known != foreign_.end() && known->second.first == reader.card) {
      throw Error(known->second.second);
    }
    auto token = std::make_unique<token::Token>(reader);
    try {
      static_cast<void>(token->chip());
    } catch (const Error& error) {
      if (error.code() != ErrorCode::card_busy) {
        foreign_.insert_or_assign(reader.name, std::pair(*reader.card, error));
      }
      throw;
    }
    return token;
  }

  token::Readers& readers() { return readers_; }

 private:
  std::string wanted_;
  token::Readers readers_;
  std::map<std::string, std::pair<token::Insertion, Error>> foreign_;
};

ReaderContents contents_of(Finder& finder, const token::Reader& reader) {
  try {
    finder.open(reader);
    return ReaderContents::identity_card;
  } catch (const Error& error) {
    switch (error.code()) {
      case ErrorCode::unknown_card: return ReaderContents::other_card;
      case ErrorCode::card_busy: return ReaderContents::busy_card;
      case ErrorCode::card_failure: return ReaderContents::mute_card;
      default: return ReaderContents::nothing;
    }
  }
}

}  // namespace

std::vector<Reader> list_readers() {
  Finder finder("");
  std::vector<Reader> readers;
  for (const token::Reader& reader : finder.readers().list()) {
    readers.push_back({reader.name, contents_of(finder, reader)});
  }
  return readers;
}

namespace library {

std::unique_ptr<token::Token> find_token(std::string_view reader) {
  return Finder(reader).find();
}

std::unique_ptr<token::Token> wait_for_token(std::string_view reader,
                                             std::optional<std::chrono::milliseconds> timeout) {
  using Clock = token::Watcher::Clock;
  constexpr std::chrono::milliseconds for_ever = std::chrono::years(100);
  Finder finder(reader);
  std::unique_ptr<token::Token> token;
  const auto found = [&] {
    try {
      token = finder.find();
    } catch (const Error&) {
      return false;
    }
    return true;
  };
  const auto deadline = Clock::now() + std::min(timeout.value_or(for_ever), for_ever);
  return token::Watcher().wait_until(found, deadline) ? std::move(token) : finder.find();
}

}  // namespace library
}  // namespace belpic
