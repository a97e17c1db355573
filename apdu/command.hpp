#pragma once

#include <array>
#include <initializer_list>
#include <string_view>

#include "base/pin.hpp"
#include "belpic/bytes.hpp"

namespace belpic::apdu {

enum class KeyReference : std::uint8_t {};
enum class PinReference : std::uint8_t {};

/// The algorithm byte of MSE:SET. The two applets give the same values different meanings.
enum class Algorithm : std::uint8_t {
  ecdsa_sha256 = 0x01,
  ecdsa_sha384 = 0x02,
  ecdsa_sha512 = 0x04,
  ecdsa_sha3_256 = 0x08,
  ecdsa_sha3_384 = 0x10,
  ecdsa_sha3_512 = 0x20,
  ecdsa_any_digest = 0x40,
  rsa_pkcs1 = 0x01,
  rsa_pss_sha1 = 0x10,
  rsa_pss_sha256 = 0x20,
  valid_on_both_applets = 0x01,
};

/// One command of the Belpic applet in its T=0 form. It wipes itself, since some carry a PIN.
class Command {
 public:
  static Command select_applet();
  static Command select_path(ByteView path);
  static Command read_binary(std::size_t offset, std::size_t length);
  static Command read_record(std::uint8_t tag, std::size_t length);
  static Command get_response(std::size_t length);
  static Command get_card_data(bool with_pin_tries);
  static Command verify(PinReference reference, const Pin& pin);
  /// An empty VERIFY. It is free from applet 1.7 on, but costs a try on applet 1.1.
  static Command ask_pin_state(PinReference reference);
  static Command change_pin(PinReference reference, const Pin& old_pin, const Pin& new_pin);
  static Command set_signing_key(KeyReference key, Algorithm algorithm);
  static Command compute_signature(ByteView input);
  static Command internal_authenticate(ByteView challenge);
  static Command log_off();

  Command(const Command&) = default;
  Command& operator=(const Command&) = default;
  ~Command();

  [[nodiscard]] std::string_view name() const { return name_; }
  [[nodiscard]] ByteView bytes() const { return ByteView(bytes_).first(size_); }
  [[nodiscard]] bool carries_pin() const { return kind_ == Kind::sends_pin; }

  /// Whether the last byte is an expected length, which the card may correct.
  [[nodiscard]] bool has_length() const { return kind_ == Kind::asks; }
  [[nodiscard]] Command with_length(std::size_t length) const;

 private:
  enum class Kind { sends, sends_pin, asks };

  Command(std::string_view name, Kind kind, std::initializer_list<std::uint8_t> start);

  void add(std::size_t byte);
  void add_with_length(ByteView data);
  void add_pin_block(const Pin& pin);

  std::string_view name_;
  Kind kind_;
  std::array<std::uint8_t, 5 + 255> bytes_{};
  std::size_t size_ = 0;
};

}  // namespace belpic::apdu
