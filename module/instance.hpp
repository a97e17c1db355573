#pragma once

#include <memory>

#include "module/sessions.hpp"
#include "module/slots.hpp"

namespace belpic::module {

/// All that exists between `C_Initialize` and `C_Finalize`.
class Instance {
 public:
  [[nodiscard]] Slots& slots() { return slots_; }
  [[nodiscard]] Sessions& sessions() { return sessions_; }

  /// The session, after a look at whether its card is still there.
  [[nodiscard]] std::shared_ptr<Session> session(CK_SESSION_HANDLE handle);

 private:
  Sessions sessions_;
  Slots slots_{sessions_};
};

void initialize();
void finalize();

/// Throws before `initialize`, and in a forked child until it has called that itself.
[[nodiscard]] std::shared_ptr<Instance> current_instance();

}  // namespace belpic::module
