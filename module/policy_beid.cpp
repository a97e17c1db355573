#include "module/policy.hpp"

// libbeidpkcs11.so.0 does as the programs expect that were written for eid-mw.
const belpic::module::Policy belpic::module::policy{.asks_for_pin = true,
                                                    .has_long_ids = true,
                                                    .has_objects_of_eid_mw = true,
                                                    .has_old_digests = true,
                                                    .ignores_stray_parameters = true,
                                                    .has_sessions_of_eid_mw = true,
                                                    .has_manners_of_eid_mw = true,
                                                    .has_version_of_eid_mw = true};
