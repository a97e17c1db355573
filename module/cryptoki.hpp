#pragma once

// The only file that includes the OASIS headers.
#include <pkcs11.h>

#ifndef CKA_UNIQUE_ID
#define CKA_UNIQUE_ID 0x00000004UL  // In the standard, but missing from this copy.
#endif
