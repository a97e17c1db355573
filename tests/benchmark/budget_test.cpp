#include "jobs.hpp"
#include "support/client.hpp"
#include "support/expect.hpp"

// What Debian's programs ask for differs between their versions, so they are held to the budgets.
// The exact counts are pinned with a client of our own, in tests/module/traffic_test.cpp.
namespace belpic::test {
namespace {

void expect_budgets_met(Applet applet) {
  const CardPtr card = new_card({.applet = applet});
  std::vector<Job> jobs = jobs_for(*card);
  jobs.push_back(warm_jobs().front());
  for (const Job& job : jobs) {
    const Measurement measured = measure(job, module_file(), card, {});
    EXPECT_TRUE(measured.succeeded) << job.name;
    EXPECT_LE(measured.traffic.commands, job.budget.commands) << job.name;
    EXPECT_LE(measured.traffic.bytes, job.budget.bytes) << job.name;
  }
}

TEST(Budgets, OnApplet18) {
  expect_budgets_met(Applet::v1_8);
}

TEST(Budgets, OnApplet17) {
  expect_budgets_met(Applet::v1_7);
}

}  // namespace
}  // namespace belpic::test
