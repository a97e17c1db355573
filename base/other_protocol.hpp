#pragma once

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic {

/// pcscd runs, but refuses this version of its client library.
struct OtherProtocol : Failure {
  OtherProtocol()
      : Failure(
            ErrorCode::no_service,
            sentence("pcscd and this program's PC/SC library speak different protocol versions")) {}
};

}  // namespace belpic
