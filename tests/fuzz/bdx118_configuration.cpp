#include "belpic/bdx118.hpp"
#include "fuzz.hpp"

void belpic::test::fuzz(ByteView input) {
  using bdx118::Configuration;
  may_refuse([&] {
    const Configuration parsed = Configuration::parse(text_of(input));
    insist(Configuration::parse(parsed.to_text()) == parsed);
    insist(Configuration(parsed.format()).format() == parsed.format());
  });
}
