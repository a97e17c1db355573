#pragma once

#include "base/message.hpp"
#include "module/cryptoki.hpp"

namespace belpic::module {

/// A call that breaks Cryptoki's own rules, with the code that the standard gives for it.
class Refusal : public Failure {
 public:
  Refusal(CK_RV result, const char* why) : Failure(ErrorCode::bad_input, why), result_(result) {}

  [[nodiscard]] CK_RV result() const { return result_; }

 private:
  CK_RV result_;
};

inline void require(bool condition, CK_RV result, const char* why) {
  if (!condition) {
    throw Refusal(result, why);
  }
}

}  // namespace belpic::module
