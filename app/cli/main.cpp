#include "cli/subcommands.hpp"

int main(int count, char** arguments) {
  using namespace belpic::cli;
  return static_cast<int>(Command::run(count, arguments, [](const Command& belpic) {
    declare_read(belpic);
    declare_view(belpic);
    declare_sign(belpic);
    declare_verify(belpic);
    declare_preserve(belpic);
    declare_trust(belpic);
    declare_dump(belpic);
    declare_readers(belpic);
    declare_certs(belpic);
    declare_pin(belpic);
    declare_ssh_key(belpic);
    declare_setup(belpic);
    declare_doctor(belpic);
    declare_simulate(belpic);
    declare_bdx118(belpic);
    declare_isiplus(belpic);
  }));
}
