#include "report/ssh_key.hpp"

#include "base/text.hpp"
#include "cli/card_options.hpp"
#include "cli/subcommands.hpp"

namespace belpic::cli {

void declare_ssh_key(const Command& belpic) {
  const Command command =
      belpic.subcommand("ssh-key", "Print the authentication key as an authorized_keys line");
  auto& options = command.options<CardOptions>();
  options.declare_with_dump(command);
  command.action([&options] {
    const auto der = options.open().file(CardFile::authentication_certificate);
    if (!der) {
      throw Failure(ErrorCode::unsupported, sentence("this card has no authentication key"));
    }
    print(report::authorized_key(*der));
    return Exit::fine;
  });
}

}  // namespace belpic::cli
