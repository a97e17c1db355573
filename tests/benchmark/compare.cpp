// Prints the tables of docs/performance.md.

#include <algorithm>
#include <iostream>

#include <fmt/format.h>

#include "jobs.hpp"
#include "support/client.hpp"
#include "support/private_desk.hpp"
#include "support/process.hpp"

namespace belpic::test {
namespace {

std::string opensc_module() {
  return run("printf %s /usr/lib/*/opensc-pkcs11.so").output;
}

Measurement median_of_three(const Job& job, const std::string& module, const CardPtr& card) {
  std::array<Measurement, 3> runs{};
  std::ranges::generate(runs, [&] { return measure(job, module, card, {.has_link_delay = true}); });
  std::ranges::sort(runs, {}, &Measurement::seconds);
  return runs[1];
}

std::string cell(const Measurement& measured) {
  return measured.succeeded ? fmt::format("{} / {} / {:.2f}", measured.traffic.commands,
                                          measured.traffic.bytes, measured.seconds)
                            : "fails";
}

bool meets_budget(const Job& job, const Measurement& ours) {
  return ours.succeeded && ours.traffic.commands <= job.budget.commands &&
         ours.traffic.bytes <= job.budget.bytes;
}

std::string budget_cell(const Job& job, const Measurement& ours) {
  return fmt::format("{} / {}{}", job.budget.commands, job.budget.bytes,
                     meets_budget(job, ours) ? "" : " MISSED");
}

std::string ratio_cell(const Measurement& theirs, const Measurement& ours) {
  return theirs.succeeded ? fmt::format("{:.1f}", theirs.seconds / ours.seconds) : "";
}

bool compare_on(Applet applet) {
  fmt::print(
      "| applet {} | belpic | budget | OpenSC | OpenSC's time ÷ ours | floor | our bytes ÷ floor "
      "|\n",
      applet == Applet::v1_8 ? "1.8" : "1.7");
  fmt::print("| --- | --- | --- | --- | --- | --- | --- |\n");
  const CardPtr card = new_card({.applet = applet});
  bool all_met = true;
  for (const Job& job : jobs_for(*card)) {
    const Measurement ours = median_of_three(job, module_file(), card);
    const Measurement theirs =
        job.opensc_can ? median_of_three(job, opensc_module(), card) : Measurement();
    fmt::print("| {} | {} | {} | {} | {} | {} | {:.2f} |\n", job.name, cell(ours),
               budget_cell(job, ours), job.opensc_can ? cell(theirs) : "has none",
               ratio_cell(theirs, ours), job.floor,
               static_cast<double>(ours.traffic.bytes) / static_cast<double>(job.floor));
    all_met = all_met && meets_budget(job, ours);
  }
  fmt::print("\n");
  return all_met;
}

bool compare_warm() {
  fmt::print(
      "| second run | belpic | budget | OpenSC, cache on | OpenSC's time ÷ ours |\n| --- | --- | "
      "--- | --- | --- |\n");
  bool all_met = true;
  for (const Applet applet : {Applet::v1_8, Applet::v1_7}) {
    const CardPtr card = new_card({.applet = applet});
    for (const Job& job : warm_jobs()) {
      const Measurement ours = median_of_three(job, module_file(), card);
      const Measurement theirs = median_of_three(job, opensc_module(), card);
      const bool has_budget = job.budget.commands != 0;
      all_met = all_met && (has_budget ? meets_budget(job, ours) : ours.succeeded);
      fmt::print("| {}, applet {} | {} | {} | {} | {} |\n", job.name,
                 applet == Applet::v1_8 ? "1.8" : "1.7", cell(ours),
                 has_budget ? budget_cell(job, ours) : "", cell(theirs), ratio_cell(theirs, ours));
    }
  }
  fmt::print("\n");
  return all_met;
}

void print_own_cost() {
  PrivateDesk desk;
  desk.add_reader();
  desk.insert(0, new_card());
  desk.start_service();
  const std::string program = shell_word(BELPIC_BUILD_DIR "/tests/own-cost");
  std::array<double, 21> starts{};
  std::ranges::generate(starts, [&] { return std::stod(run(program + " start").output); });
  std::ranges::sort(starts);
  fmt::print("| with no link delay | belpic |\n| --- | --- |\n");
  fmt::print("| load and `C_Initialize` | {:.1f} ms |\n{}", starts[starts.size() / 2],
             run(program).output);
}

void print_viewer_memory() {
  PrivateDesk desk;
  desk.add_reader();
  desk.start_service();
  const Process viewer("exec " + shell_word(BELPIC_BUILD_DIR "/belpic") + " view --no-browser");
  const std::string address = viewer.read_line();
  const Process page("exec curl -sN --noproxy '*' -H 'Authorization: Bearer " +
                     address.substr(address.find('#') + 1) + "' " +
                     address.substr(0, address.find('#')) + "page/states");
  const auto await_stage = [&page](const std::string& stage) {
    for (std::string line; line.find(R"("stage":")" + stage + '"') == std::string::npos;) {
      line = page.read_line();
    }
  };
  fmt::print("\n| `belpic view`, with a page open | resident memory |\n| --- | --- |\n");
  const CardPtr card = new_card();
  for (int insertion = 1; insertion <= 1000; ++insertion) {
    desk.insert(0, card);
    await_stage("card");
    desk.remove(0);
    await_stage("no_card");
    if (insertion == 10 || insertion == 100 || insertion == 1000) {
      fmt::print(
          "{}",
          run(fmt::format(
                  R"(awk '/VmRSS/ {{ print "| after {} insertions |", $2, "KiB |" }}' /proc/{}/status)",
                  insertion, viewer.pid()))
              .output);
    }
  }
}

void print_decoding_cost() {
  fmt::print("\n| `bdx118 decode --json` | seconds | peak memory |\n| --- | --- | --- |\n");
  const TemporaryFolder folder;
  const std::string recording = folder.path() / "recording";
  for (const int cards : {10'000, 100'000}) {
    std::string sent;
    for (int card = 0; card < cards; ++card) {
      sent += "Specimen\n\rZoë\n\r17 MAAR 1988\n\rVoorbeeldstraat 1\n\r0000\n\rProefdorp\n\r";
    }
    write_file(recording, sent);
    fmt::print(
        "{}", run(fmt::format("env time -f '| {} cards | %e | %M KiB |' {} bdx118 decode "
                              "--json {} 2>&1 >/dev/null",
                              cards, shell_word(BELPIC_BUILD_DIR "/belpic"), shell_word(recording)))
                  .output);
  }
}

}  // namespace
}  // namespace belpic::test

// An argument picks one part: cold, warm, cost or viewer.
int main(int count, char** arguments) try {
  using namespace belpic::test;
  const auto wanted = [&](std::string_view part) { return count < 2 || part == arguments[1]; };
  const bool met_on_newer = !wanted("cold") || compare_on(Applet::v1_8);
  const bool met_on_older = !wanted("cold") || compare_on(Applet::v1_7);
  const bool met_warm = !wanted("warm") || compare_warm();
  if (wanted("cost")) {
    print_own_cost();
    print_decoding_cost();
  }
  if (wanted("viewer")) {
    print_viewer_memory();
  }
  return met_on_newer && met_on_older && met_warm ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
