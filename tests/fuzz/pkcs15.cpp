#include "fuzz.hpp"
#include "pkcs15/application.hpp"
#include "pkcs15/objects.hpp"

void belpic::test::fuzz(ByteView input) {
  using namespace pkcs15;
  const Path folder = Path() / FileId{0xDF00};
  may_refuse([&] { return parse_dir(input); });
  may_refuse([&] { return parse_token_info(input); });
  may_refuse([&] { return parse_odf(input, folder); });
  may_refuse([&] { return parse_aodf(input); });
  may_refuse([&] { return parse_prkdf(input, folder); });
  may_refuse([&] { return parse_cdf(input, folder); });
}
