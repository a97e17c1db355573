#include "crypto/der.hpp"

#include <algorithm>
#include <array>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/openssl.hpp"

namespace belpic::der {
namespace {

struct Header {
  std::size_t size;
  std::size_t contents_size;
};

std::optional<Header> read_header(ByteView bytes) {
  // OpenSSL wants a byte after a long length, even when only the header has been read yet.
  std::array<std::uint8_t, 8> head{};
  std::copy_n(bytes.begin(), std::min(bytes.size(), head.size() - 1), head.begin());
  const crypto::ErrorMark mark;
  const unsigned char* end = head.data();
  long length = 0;
  int tag = 0;
  int tag_class = 0;
  const int flags = ASN1_get_object(&end, &length, &tag, &tag_class, head.size());
  // Its error bit also means "longer than the bytes at hand"; only a bad header stops the pointer.
  const auto size = static_cast<std::size_t>(end - head.data());
  const bool indefinite = (flags & 1) != 0;
  if (size == 0 || size > bytes.size() || indefinite) {
    return std::nullopt;
  }
  return Header{size, static_cast<std::size_t>(length)};
}

}  // namespace

std::optional<std::size_t> declared_size(ByteView start) {
  const auto header = read_header(start);
  if (!header) {
    return std::nullopt;
  }
  return header->size + header->contents_size;
}

Value DerReader::next() {
  const auto header = read_header(rest_);
  if (!header || header->contents_size > rest_.size() - header->size) {
    throw Failure(ErrorCode::bad_input, sentence("a DER value is cut short or has a bad length"));
  }
  const Value value{Tag{rest_.front()}, rest_.subspan(header->size, header->contents_size)};
  rest_ = rest_.subspan(header->size + header->contents_size);
  return value;
}

ByteView DerReader::next_whole() {
  const ByteView start = rest_;
  next();
  return start.first(start.size() - rest_.size());
}

ByteView DerReader::read(Tag tag) {
  if (const auto contents = read_if(tag)) {
    return *contents;
  }
  throw Failure(ErrorCode::bad_input,
                sentence("a DER value with tag {} is missing",
                         {to_hex(std::array{static_cast<std::uint8_t>(tag)})}));
}

std::optional<ByteView> DerReader::read_if(Tag tag) {
  if (at_end() || Tag{rest_.front()} != tag) {
    return std::nullopt;
  }
  return next().contents;
}

std::uint32_t to_unsigned(ByteView contents) {
  if (contents.empty() || contents.size() > sizeof(std::uint32_t)) {
    throw Failure(ErrorCode::bad_input, sentence("a DER integer is empty or larger than 32 bits"));
  }
  std::uint32_t number = 0;
  for (const std::uint8_t byte : contents) {
    number = (number << 8U) | byte;
  }
  return number;
}

bool has_bit(ByteView contents, std::size_t number) {
  const std::size_t index = 1 + number / 8;
  return index < contents.size() && (contents[index] & (0x80U >> (number % 8))) != 0;
}

Bytes octet_string(ByteView contents) {
  const crypto::ErrorMark mark;
  const Owned<ASN1_OCTET_STRING, ASN1_OCTET_STRING_free> value(ASN1_OCTET_STRING_new());
  crypto::require_openssl(value && ASN1_OCTET_STRING_set(value.get(), contents.data(),
                                                         static_cast<int>(contents.size())) == 1);
  return crypto::encode(i2d_ASN1_OCTET_STRING, value.get());
}

Bytes encoded(Tag tag, ByteView contents) {
  Bytes value = octet_string(contents);
  value.front() = static_cast<std::uint8_t>(tag);
  return value;
}

}  // namespace belpic::der
