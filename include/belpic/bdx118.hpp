#pragma once

#include <array>
#include <chrono>
#include <filesystem>
#include <functional>
#include <memory>
#include <variant>

#include "belpic/error.hpp"
#include "belpic/identity.hpp"

// The BDX118 T1107, a reader that sends a card's fields over RS-232. It checks no signature, so
// nothing that comes from it is verified. Everything here reports failure by throwing `Error`.
namespace belpic::bdx118 {

/// 20 to 254 are reserved: the reader sends nothing for them, but waits its delay.
enum class Field : std::uint8_t {
  card_number = 1,
  chip_number,
  validity_begin_date,
  validity_end_date,
  issuing_municipality,
  national_number,
  surname,
  first_names,
  third_name_initial,
  nationality,
  birth_place,
  birth_date,
  gender,
  nobility,
  document_type,
  special_status,
  street_and_number,
  zip,
  municipality,
};

/// The same label as for a card in an ordinary reader. Empty for a reserved field.
[[nodiscard]] BELPIC_API std::string_view label_of(Field field);

enum class Checksum { none, crc16, sum16 };
enum class ErrorFormat { none, field, special_field, short_form };

/// What a configuration means. Each field is sent as its parts, in the order of these members.
struct Format {
  std::vector<Field> fields;
  Bytes prefix;
  bool has_id = false;
  std::optional<std::uint8_t> first_separator;
  bool has_length = false;
  std::optional<std::uint8_t> second_separator;
  Bytes postfix;
  Checksum checksum = Checksum::none;
  Bytes terminator;
  std::chrono::milliseconds delay{};
  ErrorFormat error_format = ErrorFormat::none;
  Bytes error_prefix;

  bool operator==(const Format&) const = default;
};

/// 1 to 62.
enum class Location : std::uint8_t {};

/// The reader's 62 locations.
class BELPIC_API Configuration {
 public:
  static constexpr std::size_t size = 62;

  /// As it leaves the factory.
  Configuration();

  /// Throws `bad_input` for a format that the reader cannot hold.
  explicit Configuration(const Format& format);

  /// `location:value` lines with `#` comments, at most 64 KiB. Other locations keep their defaults.
  [[nodiscard]] static Configuration parse(std::string_view text);

  /// Refuses a file that holds no setting, unless it is /dev/null.
  [[nodiscard]] static Configuration load(const std::filesystem::path& file);
  [[nodiscard]] std::string to_text() const;

  [[nodiscard]] std::uint8_t get(Location location) const;
  void set(Location location, std::uint8_t value);
  [[nodiscard]] Format format() const;

  bool operator==(const Configuration&) const = default;

 private:
  std::array<std::uint8_t, size> values_{};
};

struct Fault {
  enum class Kind {
    reader_error,  ///< The reader said that it could not read a card.
    noise,
    bad_checksum,
    incomplete,  ///< A card's fields stopped short.
    uncertain,   ///< The fields could be those of two people, so they are withheld.
  };

  Kind kind = Kind::noise;
  std::string message;
};

using Event = std::variant<Holder, Fault>;

/// Turns the reader's bytes, in pieces of any size, into one `Holder` a card. Its memory is
/// bounded.
class BELPIC_API Decoder {
 public:
  /// Throws `unsupported` for a format that cannot be decoded.
  explicit Decoder(const Format& format);
  Decoder(Decoder&& other) noexcept;
  Decoder& operator=(Decoder&& other) noexcept;
  ~Decoder();

  /// A card may come later than its last byte, if what follows has to show that it is whole.
  [[nodiscard]] std::vector<Event> feed(ByteView bytes);

  /// The line has been silent for longer than a card's fields can be apart.
  [[nodiscard]] std::vector<Event> pause();

  /// The input has ended.
  [[nodiscard]] std::vector<Event> finish();

 private:
  struct State;

  std::unique_ptr<State> state_;
};

class Line;

/// A reader on a serial port.
class BELPIC_API Port {
 public:
  explicit Port(const std::filesystem::path& device);
  Port(Port&& other) noexcept;
  Port& operator=(Port&& other) noexcept;
  ~Port();

  /// The reader's card-present line, on our CTS. Empty if the port has no such line.
  [[nodiscard]] std::optional<bool> card_present() const;

  /// Until `handle` returns false. A card ends at a silence of the format's delay plus `slack`.
  void listen(const Format& format, const std::function<bool(const Event&)>& handle,
              std::chrono::milliseconds slack = std::chrono::milliseconds(500));

  // The reader answers these only while no card is in it.

  /// A card that was sent before or meanwhile is kept for `listen`.
  [[nodiscard]] Configuration read_configuration();

  /// Writes the locations that differ, and returns them. The reader is locked again in any case.
  std::vector<Location> write_configuration(const Configuration& wanted);

 private:
  std::unique_ptr<Line> line_;
};

/// Plays the reader's part on a port.
class BELPIC_API Emulator {
 public:
  /// An empty path makes a new pseudo-terminal.
  Emulator(const std::filesystem::path& device, const Configuration& configuration);
  Emulator(Emulator&& other) noexcept;
  Emulator& operator=(Emulator&& other) noexcept;
  ~Emulator();

  /// What the other side opens.
  [[nodiscard]] const std::filesystem::path& device() const;

  /// Answers configuration requests for this long.
  void serve(std::chrono::milliseconds time);

  /// Sends a card's fields or, for a card that cannot be read, an error.
  void insert(const std::optional<Holder>& holder);
  void remove();

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace belpic::bdx118
