#include "evidence/ber.hpp"

#include <array>

#include "base/bytes.hpp"
#include "crypto/openssl.hpp"

namespace belpic::evidence {
namespace {

constexpr int max_open_lengths = 64;

struct Header {
  std::size_t size = 0;
  std::size_t contents_size = 0;
  bool is_open = false;
};

Header header_of(ByteView bytes) {
  constexpr int has_error = 0x80;
  const unsigned char* end = bytes.data();
  long length = 0;
  int tag = 0;
  int tag_class = 0;
  const int flags = bytes.empty() ? has_error
                                  : ASN1_get_object(&end, &length, &tag, &tag_class,
                                                    static_cast<long>(bytes.size()));
  if ((flags & has_error) != 0) {
    throw Malformed();
  }
  return {static_cast<std::size_t>(end - bytes.data()), static_cast<std::size_t>(length),
          (flags & 1) != 0};
}

/// Up to the two zeros that close them.
std::size_t size_of_open_contents(ByteView bytes) {
  std::size_t size = 0;
  for (int depth = 1; depth <= max_open_lengths;) {
    const Header header = header_of(bytes.subspan(size));
    if (bytes[size] == 0 && header.contents_size == 0 && --depth == 0) {
      return size;
    }
    depth += header.is_open ? 1 : 0;
    size += header.size + header.contents_size;
  }
  throw Malformed();
}

}  // namespace

BerValue BerReader::next() {
  const Header header = header_of(rest_);
  const ByteView after = rest_.subspan(header.size);
  const ByteView contents =
      after.first(header.is_open ? size_of_open_contents(after) : header.contents_size);
  const BerValue value{Tag{rest_.front()}, contents,
                       rest_.first(header.size + contents.size() + (header.is_open ? 2 : 0))};
  rest_ = rest_.subspan(value.whole.size());
  return value;
}

BerValue BerReader::next(Tag tag) {
  const auto value = next_if(tag);
  if (!value) {
    throw Malformed();
  }
  return *value;
}

std::optional<BerValue> BerReader::next_if(Tag tag) {
  return !at_end() && Tag{rest_.front()} == tag ? std::optional(next()) : std::nullopt;
}

std::vector<BerValue> BerReader::all() {
  std::vector<BerValue> values;
  while (!at_end()) {
    values.push_back(next());
  }
  return values;
}

std::vector<ByteView> parts_of(const BerValue& string) {
  constexpr Tag in_parts{0x24};
  constexpr std::size_t deepest = 6;
  std::vector<ByteView> parts;
  for (std::vector<BerReader> open{BerReader(string.whole)}; !open.empty();) {
    if (open.back().at_end()) {
      open.pop_back();
    } else if (const auto part = open.back().next_if(Tag::octet_string)) {
      parts.push_back(part->contents);
    } else if (open.size() < deepest) {
      open.push_back(open.back().enter(in_parts));
    } else {
      throw Malformed();
    }
  }
  return parts;
}

Bytes joined_parts(const std::vector<ByteView>& parts) {
  Bytes whole;
  for (const ByteView part : parts) {
    append(whole, part);
  }
  return whole;
}

std::string dotted(const BerValue& identifier) {
  const auto object = crypto::decoded<ASN1_OBJECT_free>(d2i_ASN1_OBJECT, identifier.whole);
  std::array<char, 128> text{};
  OBJ_obj2txt(text.data(), text.size(), object.get(), 1);
  return text.data();
}

int algorithm_in(const BerValue& identifier) {
  return OBJ_obj2nid(crypto::decoded<ASN1_OBJECT_free>(d2i_ASN1_OBJECT, identifier.contents).get());
}

std::optional<std::chrono::sys_seconds> time_in(const BerValue& value) {
  const auto time = crypto::decoded<ASN1_TIME_free>(d2i_ASN1_TIME, value.whole);
  return time && ASN1_TIME_check(time.get()) == 1 ? std::optional(crypto::to_time(time.get()))
                                                  : std::nullopt;
}

}  // namespace belpic::evidence
