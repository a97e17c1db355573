#include <algorithm>
#include <csignal>

#include "base/file.hpp"
#include "cli/bdx118_output.hpp"
#include "cli/subcommands.hpp"
#include "cli/terminal.hpp"

namespace belpic::cli {
namespace {

struct ListenOptions {
  std::string port;
  DecodingOptions decoding;
  std::optional<int> slack;
};

struct DecodeOptions {
  std::string file;
  DecodingOptions decoding;
};

struct ConfigOptions {
  std::string port;
  std::string file;
};

Exit listen_on_port(const ListenOptions& options) {
  const bdx118::Format format = options.decoding.format();
  const bdx118::Decoder refuses_an_undecodable_format(format);
  bdx118::Port port(options.port);
  EventPrinter printer(options.decoding, format);
  port.listen(
      format, [&](const bdx118::Event& event) { return printer.print_event(event); },
      std::chrono::milliseconds(options.slack.value_or(500)));
  return printer.exit_code();
}

Exit decode_file(const DecodeOptions& options) {
  const bdx118::Format format = options.decoding.format();
  bdx118::Decoder decoder(format);
  const Descriptor input = open_input(options.file);
  EventPrinter printer(options.decoding, format);
  const auto show = [&](const bdx118::Event& event) { return printer.print_event(event); };
  for (bool goes_on = true; goes_on;) {
    const Bytes bytes = read_some(input.get(), options.file);
    goes_on = std::ranges::all_of(bytes.empty() ? decoder.finish() : decoder.feed(bytes), show) &&
              !bytes.empty();
  }
  return printer.exit_code();
}

Exit set_configuration(const ConfigOptions& options) {
  // A failed `config get > FILE` leaves one, and it would wipe the reader's settings.
  if (std::error_code unknown; std::filesystem::file_size(options.file, unknown) == 0) {
    throw Error(ErrorCode::bad_input,
                options.file + " is empty; to restore the factory configuration, give /dev/null");
  }
  const auto wanted =
      bdx118::Configuration::load(options.file == "-" ? "/dev/stdin" : options.file);
  bdx118::Port port(options.port);
  // It takes seconds at most, and Ctrl-C would leave the reader unlocked and half written.
  sigset_t interruptions;
  sigemptyset(&interruptions);
  for (const int number : {SIGHUP, SIGINT, SIGTERM}) {
    sigaddset(&interruptions, number);
  }
  pthread_sigmask(SIG_BLOCK, &interruptions, nullptr);
  std::string changed;
  for (const bdx118::Location location : port.write_configuration(wanted)) {
    changed += ' ' + std::to_string(static_cast<int>(location));
  }
  print(changed.empty() ? "The reader had this configuration already.\n"
                        : "Changed locations:" + changed + '\n');
  return Exit::fine;
}

void declare_config(const Command& config) {
  auto& options = config.options<ConfigOptions>();
  const Command get = config.subcommand("get", "Print it, in the form that set and --config take");
  get.required("PORT", options.port, "The serial port");
  get.action([&options] {
    print(bdx118::Port(options.port).read_configuration().to_text());
    return Exit::fine;
  });
  const Command set = config.subcommand("set", "Make it that of a file");
  set.required("PORT", options.port, "The serial port");
  set.required("FILE", options.file, "Lines of location:value, or -; others get their defaults");
  set.action([&options] { return set_configuration(options); });
}

}  // namespace

void declare_bdx118(const Command& belpic) {
  const Command bdx = belpic.subcommand("bdx118", "Work with a BDX118 serial reader");

  const Command listen = bdx.subcommand("listen", "Print each card that the reader sends");
  auto& listening = listen.options<ListenOptions>();
  listen.required("PORT", listening.port, "The serial port, such as /dev/ttyUSB0");
  listening.decoding.declare(listen);
  listen.number("--slack", "MS", listening.slack,
                "The silence, beyond the reader's delay, that ends a card; 500 by default");
  listen.action([&listening] { return listen_on_port(listening); });

  const Command decode = bdx.subcommand("decode", "Print the cards in a recording");
  auto& decoding = decode.options<DecodeOptions>();
  decode.required("FILE", decoding.file, "The recording, or -");
  decoding.decoding.declare(decode);
  decode.action([&decoding] { return decode_file(decoding); });

  declare_config(bdx.subcommand("config", "Read or write the reader's configuration"));
  declare_bdx118_emulate(bdx);
}

}  // namespace belpic::cli
