#include "support/cards.hpp"
#include "support/client.hpp"
#include "support/expect.hpp"
#include "support/private_desk.hpp"
#include "support/process.hpp"

namespace belpic::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

TEST(SshKeygen, ListsTheOtherKeysOfACardWithABlankCertificate) {
  PrivateDesk desk;
  desk.add_reader();
  desk.start_service();
  for (const Applet applet : {Applet::v1_8, Applet::v1_7}) {
    auto contents = issue({.applet = applet});
    contents.files["DF005039"] = Bytes(2500);
    desk.insert(0, make_card(contents));
    const auto listed = run("ssh-keygen -D " + shell_word(module_file()) + " 2>&1");
    EXPECT_EQ(listed.exit_code, 0);
    EXPECT_THAT(listed.output, HasSubstr("Authentication"));
    EXPECT_THAT(listed.output, Not(HasSubstr("fail")));
  }
}

}  // namespace
}  // namespace belpic::test
