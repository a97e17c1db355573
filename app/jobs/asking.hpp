#pragma once

#include <functional>

#include "base/pin.hpp"
#include "belpic/card.hpp"
#include "signing/signing.hpp"

// What the command and the viewer both do lives in this folder. Each brings its own way to ask.
namespace belpic::jobs {

/// All that the holder must know before one signature.
struct SigningQuestion {
  std::string document;
  std::string signer;
  signing::Notices notices;
  std::function<PinStatus()> pin_status;
};

/// A null PIN is asked for on the pinpad.
using UsePin = std::function<void(const Pin* pin)>;
using AskToSign = std::function<void(const SigningQuestion& question, const UsePin& use)>;

/// Through pinentry, or on the pinpad.
void ask_in_dialog(const SigningQuestion& question, const UsePin& use);

/// Throws `pin_blocked`.
void require_unblocked(const PinStatus& status);

}  // namespace belpic::jobs
