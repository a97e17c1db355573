#include "identity/tlv.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::identity {

TlvFile parse_tlv(ByteView file) {
  if (file.size() > max_file_size) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the file is larger than the limit of 32768 bytes"));
  }
  TlvFile parsed;
  std::size_t& at = parsed.unpadded_size;
  // A zero is the version's tag unless only zeros follow. A value may itself end in zeros.
  for (const std::size_t padding = without_trailing_zeros(file).size(); at < padding;) {
    const std::uint8_t tag = file[at++];
    const auto reject = [tag](const char* why) {
      throw Failure(ErrorCode::bad_input, sentence(why, {std::to_string(tag)}));
    };
    std::size_t length = 0;
    for (std::uint8_t part = 0xFF; part == 0xFF; length += part) {
      if (at == file.size()) {
        reject(phrase("field {} ends inside its length"));
      }
      part = file[at++];
    }
    if (length > file.size() - at) {
      reject(phrase("field {} runs past the end of the file"));
    }
    if (!parsed.fields.emplace(tag, to_bytes(file.subspan(at, length))).second) {
      reject(phrase("field {} occurs twice"));
    }
    at += length;
  }
  return parsed;
}

}  // namespace belpic::identity
