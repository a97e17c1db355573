#include "base/file.hpp"
#include "identity/trust.hpp"
#include "support/cards.hpp"
#include "support/expect.hpp"

namespace belpic::test {
namespace {

TEST(BelgianRoots, RootCa6IsTrustedAndTestRootsAreNot) {
  const auto specimens = shared_folder() / "specimens";
  if (!exists(specimens)) {
    GTEST_SKIP() << "the specimens are not beside the project";
  }
  const auto load = [&](const char* name) {
    return crypto::parse_certificate(read_file(specimens / name, 4096));
  };
  const auto root = load("belgian-pki/root-ca6.der");
  const auto test_root = load("applet11-alice/root.der");
  EXPECT_TRUE(identity::is_belgian_root(root.der));
  EXPECT_FALSE(identity::is_belgian_root(test_root.der));
  EXPECT_FALSE(identity::is_belgian_root(issuer_for(Applet::v1_8).root_certificate()));
  for (const char* const name : {"belgian-pki/citizen-ca.der", "belgian-pki/foreigner-ca.der"}) {
    EXPECT_TRUE(is_issued_by(load(name), root));
    EXPECT_FALSE(is_issued_by(load(name), test_root));
    EXPECT_NE(identity::objection_to_register(load(name)), std::nullopt);
  }
}

}  // namespace
}  // namespace belpic::test
