#include "paperwork/protection.hpp"

#include <array>
#include <numeric>

#include "base/bytes.hpp"
#include "paperwork/cms.hpp"

namespace belpic::test {
namespace {

std::string md5(const std::string& data) {
  return string_of(simulator::hash_of(EVP_md5(), view_of(data)));
}

/// OpenSSL has it only in its legacy provider.
std::string rc4(const std::string& key, std::string data) {
  std::array<std::uint8_t, 256> state{};
  std::iota(state.begin(), state.end(), 0);
  for (std::size_t i = 0, j = 0; i < 256; ++i) {
    j = (j + state.at(i) + view_of(key)[i % key.size()]) % 256;
    std::swap(state.at(i), state.at(j));
  }
  for (std::size_t i = 0, j = 0; char& byte : data) {
    i = (i + 1) % 256;
    j = (j + state.at(i)) % 256;
    std::swap(state.at(i), state.at(j));
    byte = static_cast<char>(byte ^ state.at(std::uint8_t(state.at(i) + state.at(j))));
  }
  return data;
}

std::string hex_string(const std::string& bytes) {
  return '<' + to_hex(view_of(bytes)) + '>';
}

}  // namespace

Protection::Protection(const std::string& password) {
  const std::string padding =
      string_of(from_hex("28BF4E5E4E758A4164004E56FFFA01082E2E00B6D0683E802F0CA9FE6453697A"));
  const std::string owner(32, 'o');
  const std::string id(16, 'i');
  key_ = md5((password + padding).substr(0, 32) + owner + "\xFC\xFF\xFF\xFF" + id);
  for (int round = 0; round < 50; ++round) {
    key_ = md5(key_);
  }
  std::string user = md5(padding + id);
  for (int round = 0; round < 20; ++round) {
    std::string key = key_;
    for (char& byte : key) {
      byte = static_cast<char>(byte ^ round);
    }
    user = rc4(key, user);
  }
  trailer_entries_ = "/ID[" + hex_string(id) + hex_string(id) +
                     "]/Encrypt<</Filter/Standard/V 2/R 3/Length 128/P -4/O" + hex_string(owner) +
                     "/U" + hex_string(user + user) + ">>";
}

std::string Protection::encrypted(int number, const std::string& object) const {
  const std::string key =
      md5(key_ + std::string{static_cast<char>(number), static_cast<char>(number >> 8), 0, 0, 0});
  const std::size_t keyword = object.find("\nstream\n");
  std::string text = object.substr(0, keyword);
  for (std::size_t start = 0; (start = text.find('(', start)) != std::string::npos;) {
    const std::size_t size = text.find(')', start) - start;
    text.replace(start, size + 1, hex_string(rc4(key, text.substr(start + 1, size - 1))));
  }
  return keyword == std::string::npos
             ? text
             : text + "\nstream\n" +
                   rc4(key, object.substr(keyword + 8, object.size() - keyword - 18)) +
                   "\nendstream";
}

}  // namespace belpic::test
