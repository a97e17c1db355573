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

  /// The session, after a look at whether its card is still there. If it left, the program hears.
  [[nodiscard]] std::shared_ptr<Session> session(CK_SESSION_HANDLE handle);

  /// For the calls that lead up to a signature: a stranded session is revived if it can be.
  [[nodiscard]] std::shared_ptr<Session> session_to_sign_in(CK_SESSION_HANDLE handle);

  /// For those that end one: a stranded session stays so.
  [[nodiscard]] std::shared_ptr<Session> signing_session(CK_SESSION_HANDLE handle);

 private:
  Sessions sessions_;
  Slots slots_{sessions_};
};

void initialize();
void finalize();

/// Throws before `initialize`, and in a forked child until it has called that itself.
[[nodiscard]] std::shared_ptr<Instance> current_instance();

}  // namespace belpic::module
