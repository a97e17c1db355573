#include "token/finder.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "token/watcher.hpp"

namespace belpic::token {
namespace {

/// Which obstacle says most. A security key is a reader with another card in it for good, so an
/// empty reader beside it comes first.
int weight_of(ErrorCode obstacle) {
  switch (obstacle) {
    case ErrorCode::no_reader: return 0;
    case ErrorCode::unknown_card: return 1;
    case ErrorCode::no_card: return 2;
    default: return 3;
  }
}

}  // namespace

std::unique_ptr<Token> Finder::find() {
  Failure obstacle(ErrorCode::no_reader,
                   wanted_.empty() ? sentence("no card reader is connected")
                                   : sentence("no reader has '{}' in its name", {wanted_}));
  for (const ReaderView& reader : wanted_readers()) {
    try {
      return open(reader);
    } catch (const Error& error) {
      if (weight_of(error.code()) >= weight_of(obstacle.code())) {
        obstacle = Failure(error.code(), about(reader.name, message_of(error)));
      }
    }
  }
  throw Failure(obstacle);
}

std::vector<std::string> Finder::candidates() {
  std::vector<ReaderView> readers = wanted_readers();
  std::erase_if(readers, [](const ReaderView& reader) { return !reader.card; });
  std::vector<std::string> names;
  for (const ReaderView& reader : readers) {
    try {
      names.push_back(readers.size() == 1 ? reader.name : open(reader)->reader().name);
    } catch (const Error&) {
      continue;  // A bank card or a security key.
    }
  }
  return names;
}

// One reader's whole name may be a part of another's.
std::vector<ReaderView> Finder::wanted_readers() {
  std::vector<ReaderView> readers = readers_.list();
  const bool is_whole_name = std::ranges::count(readers, wanted_, &ReaderView::name) != 0;
  std::erase_if(readers, [&](const ReaderView& reader) {
    return is_whole_name ? reader.name != wanted_
                         : ascii_upper(reader.name).find(ascii_upper(wanted_)) == std::string::npos;
  });
  return readers;
}

std::unique_ptr<Token> Finder::open(const ReaderView& reader) {
  if (reader.mute) {
    throw Failure(ErrorCode::card_failure,
                  sentence("the card does not answer; is its chip the right way up?"));
  }
  if (!reader.card) {
    throw Failure(ErrorCode::no_card, sentence("there is no card in the reader"));
  }
  if (const auto known = foreign_.find(reader.name);
      known != foreign_.end() && known->second.first == reader.card) {
    throw Failure(known->second.second);
  }
  auto token = std::make_unique<Token>(reader);
  try {
    static_cast<void>(token->chip());
  } catch (const Error& error) {
    if (error.code() == ErrorCode::unknown_card) {
      foreign_.insert_or_assign(reader.name, std::pair(*reader.card, Failure(error)));
    }
    throw;
  }
  return token;
}

std::unique_ptr<Token> Finder::wait(std::optional<std::chrono::milliseconds> timeout) {
  constexpr std::chrono::milliseconds for_ever = std::chrono::years(100);
  std::unique_ptr<Token> token;
  const auto found = [&] {
    try {
      token = find();
    } catch (const Error&) {
      return false;
    }
    return true;
  };
  const auto deadline = Watcher::Clock::now() + std::min(timeout.value_or(for_ever), for_ever);
  return Watcher().wait_until(found, deadline) ? std::move(token) : find();
}

}  // namespace belpic::token
