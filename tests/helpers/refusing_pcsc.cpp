// Preloaded, this answers as pcscd does when polkit allows the service but not the card.

#include <winscard.h>

#pragma GCC visibility push(default)
extern "C" LONG refuse() __asm__("SCardConnect");
LONG refuse() {
  return SCARD_W_SECURITY_VIOLATION;
}
#pragma GCC visibility pop
