#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>

#include "base/pin.hpp"
#include "base/scope.hpp"

namespace belpic::token {

/// The PINs that wait for a qualified signature, in one place so that all can be wiped at once.
class HeldPins {
 public:
  enum class Id : std::uint64_t {};

  [[nodiscard]] Id hold(Pin pin) {
    const std::scoped_lock lock(mutex_);
    return pins_.emplace(Id{++count_}, std::move(pin)).first->first;
  }

  std::optional<Pin> take(Id id) {
    const std::scoped_lock lock(mutex_);
    auto held = pins_.extract(id);
    return held ? std::optional(std::move(held.mapped())) : std::nullopt;
  }

  void wipe() {
    const std::scoped_lock lock(mutex_);
    pins_.clear();
  }

 private:
  std::mutex mutex_;
  std::uint64_t count_ = 0;
  std::map<Id, Pin> pins_;
};

/// The holder's leave for one qualified signature. Its PIN is wiped when it is spent or dropped.
class Consent : Pinned {
 public:
  Consent(HeldPins& pins, Pin pin) : pins_(pins), id_(pins.hold(std::move(pin))) {}
  ~Consent() { pins_.take(id_); }

  /// Empty the second time, and after a logout or a PIN change.
  [[nodiscard]] std::optional<Pin> spend() { return pins_.take(id_); }

 private:
  HeldPins& pins_;
  HeldPins::Id id_;
};

}  // namespace belpic::token
