#include "module/asker.hpp"

namespace belpic::module {

void Asker::ask(dialog::Purpose purpose, const std::function<void(const Pin*)>& use) const {
  if (login_.has_pinpad()) {
    return use(nullptr);
  }
  dialog::ask_pin({purpose, [this] { return login_.count_tries(); }},
                  [&use](const Pin& pin) { use(&pin); });
}

void Asker::ask_change(const std::function<void(const Pin*, const Pin*)>& use) const {
  if (login_.has_pinpad()) {
    return use(nullptr, nullptr);
  }
  dialog::ask_pin_change([this] { return login_.count_tries(); },
                         [&use](const Pin& current, const Pin& next) { use(&current, &next); });
}

}  // namespace belpic::module
