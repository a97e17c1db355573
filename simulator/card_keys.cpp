#include <algorithm>
#include <array>

#include <openssl/rsa.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "simulator/card.hpp"

namespace belpic::simulator {
namespace {

constexpr std::size_t pin_block_size = 8;

/// The digits of an ISO 9564 format 2 block. Empty if it is not one.
std::optional<std::string> digits_in(ByteView block) {
  const std::string nibbles = to_hex(block);
  const std::size_t length = block[0] & 0x0FU;
  if (nibbles[0] != '2' || length < 4 || length > 12 || !all_digits(nibbles.substr(2, length)) ||
      nibbles.find_first_not_of('F', 2 + length) != std::string::npos) {
    return std::nullopt;
  }
  return nibbles.substr(2, length);
}

struct SigningAlgorithm {
  const EVP_MD* hash;  ///< Null if the input can have more than one size.
  int rsa_padding = RSA_PKCS1_PADDING;
};

std::optional<SigningAlgorithm> algorithm_for(Applet applet, std::uint8_t reference) {
  std::map<std::uint8_t, SigningAlgorithm> known{
      {0x01, {nullptr}}, {0x02, {EVP_sha1()}}, {0x04, {EVP_md5()}}};
  if (applet == Applet::v1_7) {
    known.insert({{0x08, {EVP_sha256()}},
                  {0x10, {EVP_sha1(), RSA_PKCS1_PSS_PADDING}},
                  {0x20, {EVP_sha256(), RSA_PKCS1_PSS_PADDING}}});
  } else if (applet == Applet::v1_8) {
    known = {{0x01, {EVP_sha256()}},   {0x02, {EVP_sha384()}},   {0x04, {EVP_sha512()}},
             {0x08, {EVP_sha3_256()}}, {0x10, {EVP_sha3_384()}}, {0x20, {EVP_sha3_512()}},
             {0x40, {nullptr}}};
  }
  const auto found = known.find(reference);
  return found == known.end() ? std::nullopt : std::optional(found->second);
}

bool takes_size(const Key& key, const SigningAlgorithm& algorithm, int size) {
  if (algorithm.hash != nullptr) {
    return size == EVP_MD_get_size(algorithm.hash);
  }
  return key.is_rsa() ? size > 0 && size <= key.bits() / 8 - 11
                      : std::ranges::count(std::array{20, 28, 32, 48, 64}, size) != 0;
}

}  // namespace

SimulatedCard::Answer SimulatedCard::verify(const Command& command) {
  if (command.p1 != 0x00 || command.p2 != 0x01) {
    return {0x6A88};
  }
  if (command.data.empty() && contents_.applet == Applet::v1_1) {
    return check_pin(Bytes(pin_block_size));
  }
  if (command.data.empty()) {
    return session_.unlocked ? Answer() : tries_status();
  }
  return command.data.size() == pin_block_size ? check_pin(command.data) : Answer{0x6700};
}

SimulatedCard::Answer SimulatedCard::change_pin(const Command& command) {
  if (command.p1 != 0x00 || command.p2 != 0x01) {
    return {0x6A88};
  }
  if (command.data.size() != 2 * pin_block_size) {
    return {0x6700};
  }
  const auto new_pin = digits_in(command.data.last(pin_block_size));
  if (!new_pin) {
    return {0x6A80};
  }
  Answer answer = check_pin(command.data.first(pin_block_size));
  if (answer.status == 0x9000) {
    pin_ = *new_pin;
  }
  return answer;
}

SimulatedCard::Answer SimulatedCard::check_pin(ByteView block) {
  ++pins_received_;
  if (tries_ == 0) {
    return tries_status();
  }
  if (digits_in(block) != pin_) {
    --tries_;
    log_off({});
    return {static_cast<StatusWord>(0x63C0 + tries_)};
  }
  tries_ = max_tries;
  challenges_left_ = max_challenges;
  if (session_.environment && session_.environment->key == signature_key) {
    session_.commands_armed = contents_.applet == Applet::v1_8 ? 2 : 1;
  } else {
    session_.unlocked = true;
  }
  return {};
}

SimulatedCard::Answer SimulatedCard::tries_status() const {
  return {static_cast<StatusWord>(tries_ == 0 ? 0x6983 : 0x63C0 + tries_)};
}

SimulatedCard::Answer SimulatedCard::log_off(const Command& /*command*/) {
  session_.unlocked = false;
  session_.commands_armed = 0;
  return {};
}

SimulatedCard::Answer SimulatedCard::set_environment(const Command& command) {
  if (command.p1 != 0x41 || command.p2 != 0xB6) {
    return {0x6B00};
  }
  const ByteView data = command.data;
  if (data.size() != 5 || data[0] != 0x04 || data[1] != 0x80 || data[3] != 0x84 ||
      !algorithm_for(contents_.applet, data[2])) {
    return {0x6A80};
  }
  const std::uint8_t key = data[4];
  if ((key != authentication_key && key != signature_key) || session_.folder != "DF00") {
    return {0x6A88};
  }
  if (!contents_.active_keys.contains(key)) {
    return {0x6985};
  }
  session_.environment = {key, data[2]};
  session_.commands_armed = 0;
  return {};
}

SimulatedCard::Answer SimulatedCard::compute_signature(const Command& command) {
  if (command.p1 != 0x9E || command.p2 != 0x9A) {
    return {0x6B00};
  }
  if (!session_.environment) {
    return {0x6985};
  }
  const auto [reference, algorithm_byte] = *session_.environment;
  session_.commands_armed = 0;
  if (!(reference == signature_key ? session_.may_sign_qualified : session_.unlocked)) {
    return {0x6982};
  }
  const Key& key = contents_.active_keys.at(reference);
  const SigningAlgorithm algorithm = algorithm_for(contents_.applet, algorithm_byte).value();
  if (!takes_size(key, algorithm, static_cast<int>(command.data.size()))) {
    return {0x6700};
  }
  return deferred(key.is_rsa() ? key.sign(algorithm.rsa_padding, algorithm.hash, command.data)
                               : key.sign_ecdsa(command.data));
}

SimulatedCard::Answer SimulatedCard::internal_authenticate(const Command& command) {
  if (command.p1 != 0x02 || command.p2 != basic_key) {
    return {0x6B00};
  }
  if (command.data.size() != 50 || command.data[0] != 0x94 || command.data[1] != 48) {
    return {0x6700};
  }
  session_.environment.reset();
  if (challenges_left_ == 0) {
    return {0x6985};
  }
  --challenges_left_;
  return deferred(contents_.active_keys.at(basic_key).sign_ecdsa(command.data.subspan(2)));
}

}  // namespace belpic::simulator
