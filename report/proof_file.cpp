#include "report/proof_file.hpp"

#include "base/bytes.hpp"
#include "crypto/encoding.hpp"
#include "report/json.hpp"

namespace belpic::report {
namespace {

constexpr const char* proof_format = "belpic-proof";
constexpr std::size_t max_part_size = 32768;  // As for a file of a card.

std::optional<Bytes> part_of(const Record& object, const char* key) {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) {
    return std::nullopt;
  }
  auto bytes = found->is_string() ? crypto::from_base64(found->get<std::string>()) : std::nullopt;
  if (!bytes || bytes->size() > max_part_size) {
    throw Failure(ErrorCode::bad_input,
                  sentence("{} in the proof is not Base64 of at most 32 KiB", {std::string(key)}));
  }
  return bytes;
}

}  // namespace

Record record_of(const Proof& proof) {
  Record files = Record::object();
  for (const auto& [file, name] : library::dump_names) {
    if (const auto found = proof.files.find(file); found != proof.files.end()) {
      files[name] = crypto::to_base64(found->second);
    }
  }
  return {{"format", proof_format},
          {"version", 1},
          {"files", files},
          {"chip_signature", record_of(proof.answer)}};
}

bool starts_as_json(ByteView contents) {
  constexpr std::string_view blanks_and_marks("\0 \t\r\n\xEF\xBB\xBF\xFE\xFF", 10);
  const std::size_t first = text_of(contents).find_first_not_of(blanks_and_marks);
  return first != std::string_view::npos && contents[first] == '{';
}

Proof parse_proof(ByteView contents) {
  if (contents.size() > max_proof_size) {
    throw PastLimit(sentence("the file is larger than the limit of {} MiB",
                             {std::to_string(max_proof_size >> 20U)}));
  }
  Record record = parse_record(contents);
  if (record["format"] != proof_format || !record["files"].is_object()) {
    throw Failure(ErrorCode::bad_input,
                  record.contains("proof")
                      ? sentence("it is not a proof, but holds one: pass on its key proof alone")
                      : sentence("it is JSON, but not a proof of a card"));
  }
  if (record["version"] != 1) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the proof is of another version than 1; update belpic"));
  }
  Proof proof{.answer = part_of(record, "chip_signature")};
  for (const auto& [file, name] : library::dump_names) {
    if (auto part = part_of(record["files"], name)) {
      proof.files[file] = std::move(*part);
    }
  }
  return proof;
}

}  // namespace belpic::report
