#include "belpic/bdx118.hpp"
#include "fuzz.hpp"

// The first 62 bytes are the configuration. How the rest is cut up must change nothing.
void belpic::test::fuzz(ByteView input) {
  bdx118::Configuration configuration;
  for (std::uint8_t location = 1; location <= 62 && !input.empty(); ++location) {
    configuration.set(bdx118::Location{location}, input.front());
    input = input.subspan(1);
  }
  const auto cards_in_chunks_of = [&](std::size_t size) {
    bdx118::Decoder decoder(configuration.format());
    std::vector<Holder> cards;
    for (std::size_t at = 0; at < input.size() + size; at += size) {
      for (const bdx118::Event& event :
           at < input.size() ? decoder.feed(input.subspan(at, std::min(size, input.size() - at)))
                             : decoder.finish()) {
        if (const auto* const card = std::get_if<Holder>(&event)) {
          cards.push_back(*card);
        }
      }
    }
    return cards;
  };
  try {
    insist(cards_in_chunks_of(input.size() + 1) == cards_in_chunks_of(7));
  } catch (const Error& error) {
    insist(error.code() == ErrorCode::unsupported);
  }
}
