#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

namespace belpic {

/// A few typed characters in a page of their own, which is kept out of swap, core dumps and forked
/// children, and wiped when it is released.
class SecretText {
 public:
  static constexpr std::size_t capacity = 256;

  SecretText();

  /// Drops what does not fit, which still leaves the text far too long to pass for a PIN.
  void append(std::string_view more);
  [[nodiscard]] std::string_view view() const { return {page_.get(), size_}; }

 private:
  struct Release {
    void operator()(char* page) const;
  };

  std::unique_ptr<char, Release> page_;
  std::size_t size_ = 0;
};

/// 4 to 12 digits. The card layer accepts no other type, so a malformed PIN cannot cost a try.
class Pin {
 public:
  static constexpr std::size_t min_length = 4;
  static constexpr std::size_t max_length = 12;

  [[nodiscard]] static bool is_well_formed(std::string_view digits);

  /// Throws `pin_malformed`.
  explicit Pin(std::string_view digits);

  [[nodiscard]] std::string_view digits() const { return digits_.view(); }

 private:
  SecretText digits_;
};

}  // namespace belpic
