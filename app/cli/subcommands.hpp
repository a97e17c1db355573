#pragma once

#include "cli/arguments.hpp"

// One file each.
namespace belpic::cli {

void declare_preserve(const Command& belpic);
void declare_read(const Command& belpic);
void declare_view(const Command& belpic);
void declare_sign(const Command& belpic);
void declare_trust(const Command& belpic);
void declare_verify(const Command& belpic);
void declare_dump(const Command& belpic);
void declare_readers(const Command& belpic);
void declare_certs(const Command& belpic);
void declare_pin(const Command& belpic);
void declare_ssh_key(const Command& belpic);
void declare_setup(const Command& belpic);
void declare_doctor(const Command& belpic);
void declare_simulate(const Command& belpic);
void declare_bdx118(const Command& belpic);
void declare_bdx118_emulate(const Command& bdx118);
void declare_isiplus(const Command& belpic);

}  // namespace belpic::cli
