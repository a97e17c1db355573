#include "belpic/card.hpp"
#include "token/finder.hpp"

namespace belpic {
namespace {

ReaderContents contents_of(token::Finder& finder, const token::ReaderView& reader) {
  try {
    finder.open(reader);
    return ReaderContents::identity_card;
  } catch (const Error& error) {
    switch (error.code()) {
      case ErrorCode::unknown_card: return ReaderContents::other_card;
      case ErrorCode::card_busy: return ReaderContents::busy_card;
      case ErrorCode::card_failure: return ReaderContents::mute_card;
      case ErrorCode::access_refused: throw;
      default: return ReaderContents::nothing;
    }
  }
}

}  // namespace

std::vector<Reader> list_readers() {
  token::Finder finder;
  std::vector<Reader> readers;
  for (const token::ReaderView& reader : token::Readers().list()) {
    readers.push_back({reader.name, contents_of(finder, reader)});
  }
  return readers;
}

}  // namespace belpic
