#include "module/policy.hpp"

// belpic-pkcs11.so does as the standard says. libp11, for one, logs in only if it finds no private
// key.
const belpic::module::Policy belpic::module::policy{};
