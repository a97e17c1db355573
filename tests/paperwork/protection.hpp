#pragma once

#include <string>

namespace belpic::test {

/// A PDF's standard security, revision 3: RC4 with a key of 128 bits.
class Protection {
 public:
  /// The password that opens it, in Latin-1. It may be empty.
  explicit Protection(const std::string& password);

  [[nodiscard]] const std::string& trailer_entries() const { return trailer_entries_; }
  /// With its stream and its strings in brackets encrypted. Those in hexadecimal stay as they are.
  [[nodiscard]] std::string encrypted(int number, const std::string& object) const;

 private:
  std::string key_;
  std::string trailer_entries_;
};

}  // namespace belpic::test
