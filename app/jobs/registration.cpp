#include "jobs/registration.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "desktop/autostart.hpp"
#include "desktop/drivers.hpp"
#include "desktop/locations.hpp"
#include "desktop/profiles.hpp"
#include "report/translation.hpp"
#include "token/cache_folder.hpp"

namespace belpic::jobs {
namespace {

using desktop::Sandbox;
using report::tr;

class Registrar {
 public:
  explicit Registrar(const Registration& wish) : wish_(wish) {}

  void run() {
    const std::vector<Sandbox> sandboxes = desktop::find_sandboxes();
    const auto lists = wish_.aim == Aim::refresh ? std::vector<desktop::ModuleList>()
                                                 : desktop::find_module_lists();
    for (const desktop::ModuleList& list : lists) {
      attempt([&] { set_up_host(list); });
    }
    const std::set<std::string> agreed = settle_consent(sandboxes);
    for (const Sandbox& sandbox : sandboxes) {
      if (wish_.aim == Aim::remove) {
        attempt([&] { clear(sandbox); });
      } else if (agreed.contains(sandbox.id)) {
        attempt([&] { set_up(sandbox); });
      }
    }
    if (wish_.aim == Aim::remove && token::cache_folder::empty() > 0) {
      wish_.say(tr("The cache of your card's certificates was emptied."));
    }
    if (has_changed_) {
      wish_.say(tr("Restart these programs for the change to take effect."));
    }
    if (lists.empty() && sandboxes.empty() && wish_.aim != Aim::refresh) {
      wish_.say(
          tr("Nothing was changed: no profile of Firefox, Thunderbird or Chromium was found."));
      wish_.say(tr(
          "A program makes its profile when it first starts. Start it once, then do this again."));
    }
  }

 private:
  using Aim = Registration::Aim;

  void attempt(const std::function<void()>& step) const try { step(); } catch (const Error& error) {
    wish_.failed(error);
  }

  void say(const std::string& program, const std::string& what) const {
    wish_.say(program + ": " + what);
  }

  [[nodiscard]] std::set<std::string> settle_consent(const std::vector<Sandbox>& sandboxes) const {
    std::set<std::string> agreed =
        wish_.aim == Aim::remove ? std::set<std::string>() : desktop::agreed_sandboxes();
    std::set<std::string> all = agreed;
    std::vector<std::string> names;
    for (const Sandbox& sandbox : sandboxes) {
      if (wish_.aim == Aim::add && all.insert(sandbox.id).second) {
        names.push_back(sandbox.name());
      }
    }
    const bool is_widened =
        !names.empty() &&
        wish_.consents(tr(
            "These programs run in a sandbox: {}. To use the card, each needs its own copy of the "
            "module and access to the smart card service, which lets it talk to any card in your "
            "readers. The copies are refreshed each time that you log in.",
            {joined(names, ", ")}));
    if (is_widened || wish_.aim == Aim::remove) {
      desktop::set_agreed_sandboxes(agreed = all);
    }
    return agreed;
  }

  void set_up_host(const desktop::ModuleList& list) {
    const auto loads = loads_of(list);
    const auto other_way = std::ranges::find_if(
        loads, [](const desktop::Load& load) { return load.is_ours() && !load.is_registration(); });
    if (wish_.aim == Aim::remove || other_way == loads.end()) {
      return enter(list, list.program(), wish_.aim == Aim::remove ? "" : desktop::module_path());
    }
    say(list.program(),
        tr("{} loads belpic through {} already, and would show the card twice",
           {list.file(), other_way->through_p11_kit ? "p11-kit" : other_way->file}));
    if (!list.registered().empty()) {
      enter(list, list.program(), "");
    }
  }

  void set_up(const Sandbox& sandbox) {
    if (sandbox.copy() != Sandbox::Copy::current) {
      sandbox.write_copy();
      has_changed_ = true;
      say(sandbox.name(), tr("copied the module to {}", {sandbox.module()}));
    }
    const auto lists = module_lists_of(sandbox);
    for (const desktop::ModuleList& list : lists) {
      attempt([&] { enter(list, sandbox.name(), sandbox.module()); });
    }
    if (lists.empty()) {
      say(sandbox.name(), tr("A program makes its profile when it first starts. Start it once, "
                             "then do this again."));
    }
    if (const std::string advice =
            wish_.aim == Aim::add ? advice_on_access(sandbox, sandbox.access()) : "";
        !advice.empty()) {
      wish_.say(advice);
    }
    if (wish_.aim == Aim::add) {
      report_trial(try_module_in(sandbox));
    }
  }

  // It stays registered, and works once the sandbox is newer.
  void report_trial(const TrialAccount& trial) const {
    if (!trial.advice.empty()) {
      throw Failure(ErrorCode::unsupported, trial.text + ". " + trial.advice);
    }
    wish_.say(trial.text);
  }

  void clear(const Sandbox& sandbox) {
    if (sandbox.remove_copy()) {
      has_changed_ = true;
      say(sandbox.name(), tr("removed its copy of the module"));
    }
    for (const desktop::ModuleList& list : module_lists_of(sandbox)) {
      attempt([&] { enter(list, sandbox.name(), ""); });
    }
  }

  /// An empty module undoes the registration.
  void enter(const desktop::ModuleList& list, const std::string& program,
             const std::string& module) {
    const std::string file = list.file();
    const auto before = list.registered();
    if (module.empty() ? before.empty() : before == std::vector{module}) {
      return say(program, module.empty() ? tr("not registered in {}", {file})
                                         : tr("already registered in {}", {file}));
    }
    list.set_registered(module);
    has_changed_ = true;
    for (const std::string& old : before) {
      say(program, tr("removed {} from {}", {old, file}));
    }
    if (!module.empty()) {
      say(program, tr("added {} to {}", {module, file}));
    }
  }

  const Registration& wish_;
  bool has_changed_ = false;
};

}  // namespace

void carry_out(const Registration& registration) {
  Registrar(registration).run();
}

TrialAccount try_module_in(const Sandbox& sandbox) {
  using Result = Sandbox::Trial::Result;
  const Sandbox::Trial trial = sandbox.try_copy();
  if (trial.result == Result::fails) {
    return {report::translated(with_detail(
                sentence("the module does not load in {}", {sandbox.name()}), trial.complaint)),
            tr("Its sandbox probably has older libraries than this system. Update that program, or "
               "install it from your distribution or its maker.")};
  }
  return {sandbox.name() + ": " +
          (trial.result == Result::loads
               ? tr("the module loads there")
               : tr("whether the module loads there could not be tried"))};
}

std::string advice_on_access(const Sandbox& sandbox, Sandbox::Access access) {
  switch (access) {
    case Sandbox::Access::granted: return "";
    case Sandbox::Access::impossible:
      return tr(
          "{} has no pcscd plug, so it cannot reach a card. Update it, or install it as a Flatpak "
          "or from its maker.",
          {sandbox.name()});
    case Sandbox::Access::withheld:
      return tr(
          "{} may not reach the card yet. Allow that in the program's permissions, or with: {}",
          {sandbox.name(), sandbox.command_for_access()});
    default:
      return tr("If {} does not see the card, allow that with: {}",
                {sandbox.name(), sandbox.command_for_access()});
  }
}

}  // namespace belpic::jobs
