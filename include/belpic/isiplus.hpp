#pragma once

#include <memory>

#include "belpic/check.hpp"
#include "belpic/error.hpp"
#include "belpic/identity.hpp"

// The ISI+ card of people who are insured in Belgium but have no eID. Its checks show a good scan,
// never a genuine card: anyone can compute them. Bad input throws `bad_input`.
namespace belpic::isiplus {

/// Ten digits, whether or not their check holds.
class BELPIC_API CardNumber {
 public:
  /// Ignores spaces, dots and dashes. Empty unless ten digits remain.
  [[nodiscard]] static std::optional<CardNumber> parse(std::string_view text);

  [[nodiscard]] const std::string& digits() const { return digits_; }

  /// `9 950 001 534`
  [[nodiscard]] std::string formatted() const;

  /// Whether it starts with 5 to 9 and its check digits hold.
  [[nodiscard]] bool is_valid() const;
  [[nodiscard]] bool is_test_card() const { return digits_.starts_with("99"); }

  bool operator==(const CardNumber&) const = default;

 private:
  explicit CardNumber(std::string digits) : digits_(std::move(digits)) {}

  std::string digits_;
};

struct Numbers {
  std::optional<NationalNumber> national_number;
  std::optional<CardNumber> card_number;

  bool operator==(const Numbers&) const = default;
};

/// What the Data Matrix holds. Escape its text before it goes into a page or a terminal.
struct Document {
  Numbers numbers;
  std::string surname;
  std::string first_names;
  std::optional<Date> birth_date;
  std::optional<Gender> gender;
  std::optional<Date> valid_from;
  std::optional<Date> valid_until;
  std::string collected_at;          ///< When the data was gathered, as written.
  std::optional<bool> hash_matches;  ///< Empty if it has no hash.

  bool operator==(const Document&) const = default;
};

/// What was read of one card.
struct BELPIC_API Card {
  std::optional<Document> document;
  std::optional<Numbers> digits;  ///< From the Code 128C, or as printed on the front.

  /// The document's if there is one, and otherwise the digits.
  [[nodiscard]] Numbers numbers() const;

  /// national_number, card_number, hash, validity, test_card and barcodes_agree.
  [[nodiscard]] std::vector<Check> checks(std::optional<Date> today = {}) const;

  bool operator==(const Card&) const = default;
};

/// One scan of any kind, as a scanner or a person typed it. At most 64 KiB.
[[nodiscard]] BELPIC_API Card read_scan(std::string_view text);

[[nodiscard]] BELPIC_API bool is_picture(ByteView start_of_file);

/// A PNG or JPEG that shows a card's back anywhere, of at most 100 megapixels. Two cards are
/// refused. Without its `document`, the card's validity is not known.
[[nodiscard]] BELPIC_API Card read_picture(ByteView file);

/// Cuts what a scanner types, in pieces of any size, into scans for `read_scan`.
class BELPIC_API ScanSplitter {
 public:
  ScanSplitter();
  ScanSplitter(ScanSplitter&& other) noexcept;
  ScanSplitter& operator=(ScanSplitter&& other) noexcept;
  ~ScanSplitter();

  void feed(ByteView bytes);

  /// Says that nothing came for a while: a document that stopped at the end of a line was cut off.
  void pause();

  /// Says that the input has ended.
  void finish();

  /// The next whole scan, if there is one. Throws once for a scan past the limit, and skips it.
  [[nodiscard]] std::optional<std::string> next();

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace belpic::isiplus
