#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/doctor_report.hpp"
#include "cli/subcommands.hpp"
#include "jobs/diagnosis.hpp"

namespace belpic::cli {
namespace {

struct DoctorOptions {
  bool report = false;
  CheckOptions checks;
};

Exit run_doctor(const CheckOptions& options) {
  const jobs::Examination examination{options.roots(), options.is_online()};
  print("belpic " BELPIC_VERSION "\n");
  const auto problem =
      diagnose(examination, [](const std::string& subject, const jobs::Observation& seen) {
        print(report::padded(seen.remedy.empty() ? tr("ok") : tr("PROBLEM"), 8) + ' ' +
              report::padded(subject, 14) + ' ' + printable(seen.text) + '\n');
      });
  print('\n' + (problem ? problem->remedy : tr("Nothing is wrong.")) + '\n');
  if (!problem) {
    return Exit::fine;
  }
  return problem->cause ? exit_for(Error(*problem->cause, "")) : Exit::check_failed;
}

}  // namespace

void declare_doctor(const Command& belpic) {
  const Command command =
      belpic.subcommand("doctor", "Find the first thing that keeps the card from working");
  auto& options = command.options<DoctorOptions>();
  command.flag("--report", options.report, "Print what the card answers, fit to post in public");
  options.checks.declare(command);
  command.conflict("--report", {"--online", "--trust"});
  command.action(
      [&options] { return options.report ? print_card_report() : run_doctor(options.checks); });
}

}  // namespace belpic::cli
