#include "jobs/asking.hpp"

#include "base/text.hpp"
#include "dialog/pin_dialog.hpp"
#include "report/translation.hpp"

namespace belpic::jobs {

void ask_in_dialog(const SigningQuestion& question, const UsePin& use) {
  const PinStatus status = question.pin_status();
  require_unblocked(status);
  if (status.has_pinpad) {
    return use(nullptr);
  }
  const std::string name = std::filesystem::path(question.document).filename();
  std::string details =
      report::tr("You are about to sign {} as {}.",
                 {std::string(truncated(printable(name), 200)), printable(question.signer)});
  for (const Message& notice : question.notices) {
    details += '\n' + report::tr("Note: {}", {printable(report::translated(notice))});
  }
  dialog::ask_pin({dialog::Purpose::signature,
                   [&question] { return question.pin_status().tries_left; }, details},
                  [&use](const Pin& pin) { use(&pin); });
}

void require_unblocked(const PinStatus& status) {
  if (status.tries_left == 0) {
    throw Failure(ErrorCode::pin_blocked,
                  sentence("the PIN is blocked; only the town hall can unblock it"), 0);
  }
}

}  // namespace belpic::jobs
