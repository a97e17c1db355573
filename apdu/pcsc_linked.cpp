#include "apdu/pcsc.hpp"

namespace belpic::apdu {

const Pcsc& pcsc() {
  static constexpr Pcsc linked{SCardEstablishContext, SCardReleaseContext,   SCardListReaders,
                               SCardGetStatusChange,  SCardCancel,           SCardConnect,
                               SCardDisconnect,       SCardStatus,           SCardGetAttrib,
                               SCardControl,          SCardBeginTransaction, SCardEndTransaction,
                               SCardTransmit};
  return linked;
}

}  // namespace belpic::apdu
