#include "jobs/diagnosis.hpp"

#include <algorithm>
#include <set>

#include "base/program.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "desktop/drivers.hpp"
#include "desktop/profiles.hpp"
#include "dialog/pin_dialog.hpp"
#include "jobs/registration.hpp"
#include "library/card_internals.hpp"
#include "report/advice.hpp"
#include "report/translation.hpp"

namespace belpic::jobs {
namespace {

using report::tr;

std::string advice(Wordings wordings) {
  return report::translated(per_face(std::move(wordings)));
}

constexpr const char* press_setup = phrase("Press \"Set up my browser\", and restart the browser.");

Observation needs_setup(std::string text, const std::string& afterthought = "") {
  return {
      std::move(text),
      advice({sentence("Run belpic setup, and restart the program."), press_setup}) + afterthought};
}

std::string describe(const desktop::Load& load) {
  const std::string name = std::array{"belpic", "belpic-beid", "eid-mw", "OpenSC"}.at(
      static_cast<std::size_t>(load.driver));
  return name + " (" + load.file + (load.through_p11_kit ? ", p11-kit)" : ")");
}

Observation loaded_twice(const std::string& program, const std::vector<desktop::Load>& loads) {
  const std::string text = tr("{} would show the card twice: by {} and by {}",
                              {program, describe(loads[0]), describe(loads[1])});
  if (loads[1].is_ours() && (loads[0].is_registration() || loads[1].is_registration())) {
    return {
        text,
        advice({sentence("Run belpic setup, which drops its own entry, and restart the program."),
                press_setup})};
  }
  if (loads[1].through_p11_kit) {
    return {text, tr("Drop {}: remove its package, or add \"disable-in: p11-kit-proxy\" to its "
                     "file in /usr/share/p11-kit/modules.",
                     {describe(loads[1])})};
  }
  return {text, tr("Drop {}: unload it under Security Devices in the program's settings, or "
                   "with modutil -delete. Remove an add-on that loads it again.",
                   {describe(loads[1])})};
}

std::optional<Observation> trouble_in(const desktop::Sandbox& sandbox) {
  using desktop::Sandbox;
  const auto lacks_copy = [&sandbox](const desktop::ModuleList& list) {
    return list.registered() != std::vector{sandbox.module().string()};
  };
  const Sandbox::Copy copy = sandbox.copy();
  if (copy == Sandbox::Copy::absent || std::ranges::any_of(module_lists_of(sandbox), lacks_copy)) {
    const std::string folder =
        (sandbox.kind == Sandbox::Kind::snap ? "snap/" : ".var/app/") + sandbox.id;
    return needs_setup(tr("{} is in a sandbox that does not have the module", {sandbox.name()}),
                       ' ' + tr("If you no longer have it, delete ~/{}.", {folder}));
  }
  if (copy == Sandbox::Copy::stale) {
    return {needs_setup(
        tr("{} has a stale copy of the module or of the PC/SC library", {sandbox.name()}))};
  }
  const Sandbox::Access access = sandbox.access();
  if (access == Sandbox::Access::granted || access == Sandbox::Access::unknown) {
    return std::nullopt;
  }
  const std::string missing = sandbox.kind == Sandbox::Kind::snap
                                  ? tr("the pcscd plug of {} is not connected", {sandbox.name()})
                                  : tr("{} is not given the pcsc socket", {sandbox.name()});
  return {{access == Sandbox::Access::impossible ? tr("{} cannot reach pcscd", {sandbox.name()})
                                                 : missing,
           advice_on_access(sandbox, access)}};
}

class Doctor {
 public:
  explicit Doctor(Examination examination) : wish_(std::move(examination)) {}

  Observation service() {
    readers_ = list_readers();
    return {tr("running")};
  }

  Observation reader() {
    if (readers_.empty()) {
      throw Failure(ErrorCode::no_reader, sentence("no card reader is connected"));
    }
    std::vector<std::string> names;
    std::ranges::transform(readers_, std::back_inserter(names), &Reader::name);
    return {joined(names, ", ")};
  }

  Observation card() {
    card_ = Card::open(wish_.reader);
    return {tr("a Belgian identity card")};
  }

  Observation certificates() {
    const auto authentication = card_->certificate(CardFile::authentication_certificate);
    const auto signature = card_->certificate(CardFile::signature_certificate);
    if (!authentication) {
      return {tr("the card has no certificate to log in with"),
              tr("A young child's card has none. Otherwise, ask your town hall.")};
    }
    const auto now = std::chrono::system_clock::now();
    const Certificate& other = signature ? *signature : *authentication;
    const auto end = std::min(authentication->not_after, other.not_after);
    if (now < std::max(authentication->not_before, other.not_before)) {
      return {tr("not valid yet"), tr("Set this computer's clock right.")};
    }
    if (now > end) {
      return {tr("expired"),
              tr("If this computer's clock is right, ask your town hall for a new card.")};
    }
    if (end - now < std::chrono::days(90)) {
      return {signature ? tr("authentication and signature, expiring within 90 days")
                        : tr("authentication only, as for a minor, expiring within 90 days")};
    }
    return {signature ? tr("authentication and signature, in date")
                      : tr("authentication only, as for a minor, in date")};
  }

  // No browser names this cause: the site just refuses the login.
  Observation revocation() {
    const Assessment check = wish_.known_revocation
                                 ? *wish_.known_revocation
                                 : CardInternals::check_revocation(*card_, wish_.roots);
    const std::string text = report::translated(check.reason);
    if (check.status == CheckStatus::ok) {
      return {text};
    }
    if (check.status == CheckStatus::skipped) {
      return {
          text,
          advice(
              {sentence("Check the network and the proxy settings, or run this without --online."),
               sentence("Check the network and the proxy settings.")})};
    }
    return {text, check.is_suspension
                      ? tr("Sites refuse this card until the town hall activates it. If you "
                           "reported it lost and found it again, tell them so.")
                      : tr("Sites refuse this card for good. Ask your town hall for a new one.")};
  }

  Observation pin() {
    pin_ = card_->pin_status();
    if (pin_.tries_left == 0) {
      return {tr("blocked"), tr("Only the town hall can unblock it.")};
    }
    if (pin_.tries_left == 1) {
      return {tr("one try is left"),
              advice({sentence("If you are sure of the PIN, belpic pin verify restores all three."),
                      sentence("If you are sure of the PIN, testing it restores all three.")})};
    }
    return {pin_.tries_left ? tr("{} tries left", {std::to_string(*pin_.tries_left)})
                            : tr("this card does not tell its tries")};
  }

  [[nodiscard]] Observation pinentry() const {
    if (wish_.is_for_desktop && !pin_.has_pinpad) {
      return pin_window();
    }
    const auto program = settings::pinentry_program();
    if (pin_.has_pinpad || !program) {
      return {pin_.has_pinpad ? tr("not needed: the reader has a pinpad") : tr("switched off")};
    }
    if (!find_program(*program)) {
      return {tr("not found; Java and ssh need it for qualified signatures"),
              tr("Install pinentry-gnome3, -qt or -curses, or correct BELPIC_PINENTRY.")};
    }
    return {tr("found")};
  }

  [[nodiscard]] Observation registration() const {
    Observation seen = browsers();
    seen.names_its_subject = true;
    return seen;
  }

  /// Apart from `registration`, since it takes seconds and setting up again does not mend it.
  static Observation sandboxes(const Doctor& /*doctor*/) {
    std::vector<std::string> found;
    for (const desktop::Sandbox& sandbox : desktop::find_sandboxes()) {
      const TrialAccount trial = try_module_in(sandbox);
      if (!trial.advice.empty()) {
        return {.text = trial.text, .remedy = trial.advice, .names_its_subject = true};
      }
      found.push_back(trial.text);
    }
    return {joined(found, "; ")};
  }

 private:
  static Observation pin_window() try {
    dialog::try_out();
    return {tr("found")};
  } catch (const Error& error) {
    return {report::translated(message_of(error)),
            tr("Signing and testing the PIN need it. Install the package pinentry-gnome3 or "
               "pinentry-qt."),
            error.code(), true};
  }

  [[nodiscard]] Observation browsers() const {
    std::set<std::string> programs;
    for (const desktop::ModuleList& list : desktop::find_module_lists()) {
      const std::vector<desktop::Load> loads = loads_of(list);
      if (loads.size() > 1) {
        return loaded_twice(list.program(), loads);
      }
      if (loads.empty() || !loads.front().is_ours()) {
        return needs_setup(tr("a {} profile does not load the module", {list.program()}));
      }
      programs.insert(list.program());
    }
    for (const desktop::Sandbox& sandbox : desktop::find_sandboxes()) {
      if (auto trouble = trouble_in(sandbox)) {
        return *trouble;
      }
      programs.insert(sandbox.name());
    }
    if (programs.empty() && wish_.is_for_desktop) {
      return {tr("no browser is set up to log in with the card"),
              tr("Start Firefox or Chromium once, and then press \"Set up my browser\".")};
    }
    return {programs.empty() ? tr("there is no browser profile to register in")
                             : joined({programs.begin(), programs.end()}, ", ")};
  }

  Examination wish_;
  std::vector<Reader> readers_;
  std::optional<Card> card_;
  PinStatus pin_;
};

bool has_sandboxes() try { return !desktop::find_sandboxes().empty(); } catch (const Error&) {
  return false;  // The step before names it.
}

using Step = std::function<Observation(Doctor&)>;

Observation examine(Doctor& doctor, const Step& step) {
  try {
    return step(doctor);
  } catch (const Error& error) {
    if (report::is_about_reaching_card(error.code())) {
      return {report::translated(message_of(error)), report::remedy_for(error), error.code(), true};
    }
    return {tr("a profile cannot be read"),
            advice({sentence("Run belpic setup to see which."),
                    sentence("Press \"Set up my browser\" to see which.")}),
            error.code(), true};
  }
}

}  // namespace

bool browsers_need_attention() {
  Doctor doctor(Examination{});
  return !examine(doctor, &Doctor::registration).remedy.empty();
}

std::optional<Observation> diagnose(
    const Examination& examination,
    const std::function<void(const std::string&, const Observation&)>& take) {
  Doctor doctor(examination);
  std::vector<std::pair<std::string, Step>> steps{{"pcscd", &Doctor::service},
                                                  {tr("reader"), &Doctor::reader},
                                                  {tr("card"), &Doctor::card},
                                                  {tr("certificates"), &Doctor::certificates}};
  if (examination.online || examination.known_revocation) {
    steps.emplace_back(tr("revocation"), &Doctor::revocation);
  }
  steps.insert(steps.end(), {{"PIN", &Doctor::pin},
                             {"pinentry", &Doctor::pinentry},
                             {tr("registration"), &Doctor::registration}});
  if (has_sandboxes()) {
    steps.emplace_back(tr("sandbox"), &Doctor::sandboxes);
  }
  for (const auto& [name, step] : steps) {
    const Observation seen = examine(doctor, step);
    take(name, seen);
    if (!seen.remedy.empty()) {
      return seen;
    }
  }
  return std::nullopt;
}

}  // namespace belpic::jobs
