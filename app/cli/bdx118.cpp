#include <algorithm>
#include <csignal>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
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

bdx118::Format format_of_reader(bdx118::Port& port) {
  try {
    return port.read_configuration().format();
  } catch (const Error& error) {
    complain(sentence(
        "assuming the factory layout (surname, first names, birth date, street, postal code, "
        "municipality), because the reader could not be asked for its own: {}. If it has another, "
        "fields get the wrong names: start again with no card in it, or give --config",
        {message_of(error)}));
    return bdx118::Configuration().format();
  }
}

Exit listen_on_port(const ListenOptions& options) {
  const auto& file = options.decoding.configuration;
  const auto given = file ? configuration_in(*file) : std::nullopt;
  if (file && !given) {
    complain(sentence("{} holds no setting, so the reader is asked for its own", {*file}));
  }
  bdx118::Format format = given.value_or(bdx118::Configuration()).format();
  const bdx118::Decoder refuses_an_undecodable_format(format);
  bdx118::Port port(options.port);
  if (!given) {
    format = format_of_reader(port);
  }
  EventPrinter printer(options.decoding, format);
  const auto show = [&](const bdx118::Event& event) { return printer.print_event(event); };
  if (options.slack) {
    port.listen(format, show, std::chrono::milliseconds(*options.slack));
  } else {
    port.listen(format, show);
  }
  return printer.exit_code();
}

/// An editor, git or FTP turns the reader's LF CR into line ends of its own.
void refuse_converted_line_ends(const bdx118::Format& format, ByteView start) {
  std::string rest(text_of(start));
  std::size_t intact = 0;
  for (const Bytes& mark :
       {format.postfix, format.terminator, format.prefix, format.error_prefix}) {
    if (text_of(mark).find_first_of("\r\n") != std::string_view::npos) {
      const std::size_t before = rest.size();
      rest = replace_all(rest, text_of(mark), "");
      intact += (before - rest.size()) / mark.size();
    }
  }
  const auto is_line_end = [](std::optional<std::uint8_t> byte) {
    return byte && (*byte == '\r' || *byte == '\n');
  };
  const std::size_t stray = rest.size() - without(rest, "\r\n").size();
  if (stray >= std::max<std::size_t>(intact, 4) && !is_line_end(format.first_separator) &&
      !is_line_end(format.second_separator)) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("the recording's line ends are not those of this configuration: they were "
                 "converted, as an editor or a text-mode transfer does, or the reader has "
                 "another --config. Use the bytes as they came"));
  }
}

Exit decode_file(const DecodeOptions& options) {
  const bdx118::Format format = options.decoding.format();
  bdx118::Decoder decoder(format);
  const Descriptor input = open_input(options.file);
  EventPrinter printer(options.decoding, format);
  const auto show = [&](const bdx118::Event& event) { return printer.print_event(event); };
  for (bool goes_on = true, is_first = true; goes_on; is_first = false) {
    const Bytes bytes = read_some(input.get(), options.file);
    if (is_first) {
      refuse_converted_line_ends(format, bytes);
    }
    goes_on = std::ranges::all_of(bytes.empty() ? decoder.finish() : decoder.feed(bytes), show) &&
              !bytes.empty();
  }
  return printer.exit_code();
}

Exit set_configuration(const ConfigOptions& options) {
  const auto wanted = configuration_in(options.file);
  if (!wanted) {
    throw Failure(
        ErrorCode::bad_input,
        about(options.file,
              sentence("it holds no setting; for the factory configuration, give /dev/null")));
  }
  bdx118::Port port(options.port);
  // It takes seconds at most, and Ctrl-C would leave the reader unlocked and half written.
  sigset_t interruptions;
  sigemptyset(&interruptions);
  for (const int number : {SIGHUP, SIGINT, SIGTERM}) {
    sigaddset(&interruptions, number);
  }
  pthread_sigmask(SIG_BLOCK, &interruptions, nullptr);
  std::vector<std::string> changed;
  for (const bdx118::Location location : port.write_configuration(*wanted)) {
    changed.push_back(std::to_string(static_cast<int>(location)));
  }
  print((changed.empty() ? tr("The reader had this configuration already.")
                         : tr("Changed locations: {}", {joined(changed, " ")})) +
        '\n');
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
