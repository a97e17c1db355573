#include "jobs.hpp"
#include "support/client.hpp"
#include "support/expect.hpp"

namespace belpic::test {
namespace {

std::vector<std::size_t> commands_of_each_job(Applet applet) {
  const CardPtr card = new_card({.applet = applet});
  std::vector<std::size_t> commands;
  for (const Job& job : jobs_for(*card)) {
    const Measurement measured = measure(job, module_file, card, {});
    EXPECT_TRUE(measured.succeeded) << job.name;
    EXPECT_LE(measured.traffic.commands, job.budget.commands) << job.name;
    EXPECT_LE(measured.traffic.bytes, job.budget.bytes) << job.name;
    commands.push_back(measured.traffic.commands);
  }
  return commands;
}

TEST(Budgets, OnApplet18) {
  EXPECT_THAT(commands_of_each_job(Applet::v1_8), ElementsAre(3, 35, 37, 18, 24, 5, 34));
}

TEST(Budgets, OnApplet17) {
  EXPECT_THAT(commands_of_each_job(Applet::v1_7), ElementsAre(4, 44, 47, 19, 25, 4, 36));
}

}  // namespace
}  // namespace belpic::test
