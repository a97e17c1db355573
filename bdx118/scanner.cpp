#include "bdx118/scanner.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "bdx118/fields.hpp"
#include "bdx118/frames.hpp"

namespace belpic::bdx118 {
namespace {

constexpr std::size_t chip_number_size = 32;

bool has_control(std::string_view text) {
  return std::ranges::any_of(view_of(text), [](std::uint8_t byte) { return byte < 0x20; });
}

std::string ending_of(const Format& format) {
  return std::string(text_of(format.postfix)).append(text_of(format.terminator));
}

/// Reads the parts of one frame. After a part that is not there, the others do nothing.
class Cursor {
 public:
  enum class State { good, wrong, starved };

  explicit Cursor(std::string_view bytes) : bytes_(bytes) {}

  [[nodiscard]] State state() const { return state_; }
  [[nodiscard]] std::string_view taken() const { return bytes_.substr(0, at_); }

  /// `fits` judges what has arrived of the part so far.
  template <class Fits>
  std::string_view take(std::size_t size, Fits fits) {
    const std::string_view part = bytes_.substr(at_, size);
    if (state_ == State::good) {
      state_ = fits(part) ? State::good : State::wrong;
      state_ = state_ == State::good && part.size() < size ? State::starved : state_;
      at_ += part.size();
    }
    return state_ == State::good ? part : "";
  }

  std::string_view take(std::size_t size) {
    return take(size, [](std::string_view) { return true; });
  }

  void expect(ByteView exact) {
    take(exact.size(), [exact](std::string_view part) { return text_of(exact).starts_with(part); });
  }

  /// An optional number of three digits up to 255, and an optional separator.
  std::optional<std::uint8_t> number(bool is_sent, const std::optional<std::uint8_t>& separator) {
    const auto value = parse_decimal(take(is_sent ? 3 : 0, [](std::string_view part) {
      return part.empty() || parse_decimal(part).value_or(999) <= 255;
    }));
    expect(separator ? ByteView(&*separator, 1) : ByteView());
    return value ? std::optional(static_cast<std::uint8_t>(*value)) : std::nullopt;
  }

 private:
  std::string_view bytes_;
  std::size_t at_ = 0;
  State state_ = State::good;
};

struct Attempt {
  Piece piece;
  bool starved = false;

  [[nodiscard]] bool found() const { return !piece.is_damage(); }
};

/// The rest of a frame, supposing that its data has this size.
Attempt read_rest(const Format& format, Cursor cursor, std::size_t size) {
  const std::string_view data = cursor.take(size);
  cursor.expect(format.postfix);
  const std::string_view summed = cursor.taken();
  const auto sum = cursor.take(format.checksum == Checksum::none ? 0 : 4, is_hexadecimal);
  cursor.expect(format.terminator);
  if (cursor.state() != Cursor::State::good) {
    return {.starved = cursor.state() == Cursor::State::starved};
  }
  if (ascii_upper(sum) != checksum_of(format.checksum, summed)) {
    return {{Piece::Kind::bad_checksum}};
  }
  return {{Piece::Kind::field, cursor.taken().size(), {}, std::string(data)}};
}

/// Tries the sizes from `least` up, until the frame's ending and checksum agree.
Attempt read_first_that_fits(const Format& format, const Cursor& cursor, std::size_t least,
                             std::size_t most) {
  Attempt outcome;
  for (std::size_t size = least; size <= most && !outcome.starved; ++size) {
    Attempt attempt = read_rest(format, cursor, size);
    if (attempt.found()) {
      return attempt;
    }
    outcome.starved = attempt.starved;
    outcome.piece = attempt.piece.kind == Piece::Kind::bad_checksum ? attempt.piece : outcome.piece;
  }
  return outcome;
}

/// The manual does not say whether the chip number's length counts its bytes or its digits.
bool may_count_bytes(const Format& format, std::optional<std::uint8_t> id, Cursor cursor) {
  cursor.take(chip_number_size, is_hexadecimal);
  return cursor.state() != Cursor::State::wrong &&
         (id ? Field{*id} == Field::chip_number
             : std::ranges::count(format.fields, Field::chip_number) != 0);
}

Attempt read_frame(const Format& format, std::string_view bytes, std::size_t least,
                   std::size_t most) {
  Cursor cursor(bytes);
  cursor.expect(format.prefix);
  const auto id = cursor.number(format.has_id, format.first_separator);
  const auto length = cursor.number(format.has_length, format.second_separator);
  if (cursor.state() != Cursor::State::good ||
      (id && is_reserved(Field{*id}) && Field{*id} != error_id)) {
    return {.starved = cursor.state() == Cursor::State::starved};
  }
  if (length) {
    const bool doubled = length == chip_number_size / 2 && may_count_bytes(format, id, cursor);
    least = most = doubled ? chip_number_size : *length;
  }
  Attempt attempt = read_first_that_fits(format, cursor, least, most);
  attempt.piece.id = id ? std::optional(Field{*id}) : std::nullopt;
  return attempt;
}

Attempt read_field(const Format& format, std::string_view bytes) {
  Attempt attempt = read_frame(format, bytes, 0, max_data_size);
  Piece& piece = attempt.piece;
  if (!attempt.found()) {
    return attempt;
  }
  if (format.error_format == ErrorFormat::field && piece.id.value_or(error_id) == error_id &&
      (piece.data == "ERROR" || piece.data == "Error")) {
    piece.kind = piece.id ? Piece::Kind::error : Piece::Kind::field_or_error;
    return attempt;
  }
  // With no checksum, only its look shows that a field was hit by noise.
  const bool is_text =
      format.checksum != Checksum::none ||
      (is_utf8(piece.data) && !has_control(text_of(without_trailing_zeros(view_of(piece.data)))));
  const bool is_bad_chip =
      piece.id == Field::chip_number && !could_be(Field::chip_number, piece.data);
  return is_text && !is_bad_chip && piece.id != error_id ? attempt : Attempt();
}

Attempt read_error_code(const Format& layout, std::string_view bytes) {
  Attempt attempt = read_frame(layout, bytes, error_code_size, error_code_size);
  Piece& piece = attempt.piece;
  if (!attempt.found() || piece.id.value_or(error_id) != error_id ||
      piece.data.size() != error_code_size || !is_hexadecimal(piece.data)) {
    return {.starved = attempt.starved};
  }
  piece.kind = Piece::Kind::error;
  return attempt;
}

}  // namespace

Scanner::Scanner(const Format& format) : format_(format) {
  if (format.error_format >= ErrorFormat::special_field) {
    error_layout_ = error_layout(format);
  }
}

std::optional<Piece> Scanner::next(std::string_view bytes, bool is_last) const {
  Attempt field = read_field(format_, bytes);
  const Attempt error = error_layout_ ? read_error_code(*error_layout_, bytes) : Attempt();
  if (bytes.empty() || (!is_last && (field.starved || error.starved))) {
    return std::nullopt;
  }
  if (error.found()) {
    return field.found() ? choose(std::move(field.piece), error.piece) : error.piece;
  }
  const auto size = field.found() ? field.piece.size : size_of_damage(bytes, is_last);
  field.piece.size = size.value_or(0);
  return size ? std::optional(std::move(field.piece)) : std::nullopt;
}

// The bytes read both as a field and as an error code.
Piece Scanner::choose(Piece field, const Piece& error) const {
  if (field.size != error.size) {
    return format_.has_id || format_.has_length ? field : error;
  }
  if (field.data.size() > error_code_size) {
    return error;  // The error prefix was taken for data.
  }
  field.kind = Piece::Kind::field_or_error;
  return field;
}

std::optional<std::size_t> Scanner::size_of_damage(std::string_view bytes, bool is_last) const {
  if (!format_.prefix.empty() || format_.has_id || format_.has_length ||
      format_.checksum != Checksum::none) {
    return 1;  // The next frame will show by itself where it starts.
  }
  // Here the tail of a damaged field would pass for a whole one.
  const std::string ending = ending_of(format_);
  const std::size_t reach = max_data_size + ending.size();
  if (const std::size_t end = bytes.substr(0, reach).find(ending); end != std::string_view::npos) {
    return end + ending.size();
  }
  return is_last || bytes.size() >= reach ? std::optional<std::size_t>(1) : std::nullopt;
}

bool may_end_early(const Format& format) {
  return !format.has_length && format.checksum == Checksum::none && !has_control(ending_of(format));
}

}  // namespace belpic::bdx118
