#include "report/copies.hpp"

#include <algorithm>

#include "base/file.hpp"
#include "report/eid_file.hpp"
#include "report/proof_file.hpp"

namespace belpic::report {
namespace {

/// Neither XML nor binary, such as the `null` that a page sends for want of a proof.
bool is_plain_text(ByteView contents) {
  return std::ranges::none_of(contents,
                              [](std::uint8_t byte) { return byte < '\t' || byte == '<'; });
}

}  // namespace

Source source_of(Proof proof) {
  Source source{Card::from_files(proof.files)};
  source.proof = std::move(proof);
  return source;
}

Source read_copy(int descriptor, const std::string& name) {
  static_assert(max_eid_size == max_proof_size);
  const Bytes contents = read_all(descriptor, max_eid_size, name);
  try {
    if (!starts_as_json(contents) && is_plain_text(contents)) {
      throw Failure(ErrorCode::bad_input,
                    sentence("it is not a proof, and not a file of the eID Viewer"));
    }
    return starts_as_json(contents) ? source_of(parse_proof(contents)) : parse_eid(contents);
  } catch (const Error& error) {
    throw Failure(error.code(), about(name, message_of(error)));
  }
}

Source open_copy(const std::filesystem::path& path) {
  std::error_code absent;
  return is_regular_file(path, absent) ? read_copy(open_ordinary_file(path).get(), path)
                                       : Source{Card::open_dump(path)};
}

}  // namespace belpic::report
