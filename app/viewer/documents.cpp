#include "viewer/documents.hpp"

#include <atomic>

#include "base/draft.hpp"
#include "base/text.hpp"
#include "evidence/reading.hpp"
#include "jobs/matching.hpp"

namespace belpic::viewer {
namespace {

Document::Kind kind_of(const std::filesystem::path& name, const Descriptor& file) {
  const evidence::Format format = evidence::format_of(file);
  if (format == evidence::Format::cms || jobs::has_name_of_signature(name)) {
    return Document::Kind::signature;
  }
  if (format == evidence::Format::pdf) {
    return evidence::may_hold_signatures(file) ? Document::Kind::signed_pdf : Document::Kind::other;
  }
  const bool is_card = ascii_upper(name.extension().string()) == ".EID" ||
                       read_at(file, 0, 128).find("<eid") != std::string::npos;
  return is_card ? Document::Kind::card_file : Document::Kind::other;
}

}  // namespace

Ticket new_ticket() {
  static std::atomic<int> last = 0;
  return Ticket{++last};
}

Document Document::of(std::filesystem::path name, Descriptor file) {
  const Kind kind = kind_of(name, file);
  return {
      .name = std::move(name), .file = std::make_shared<Descriptor>(std::move(file)), .kind = kind};
}

Document Document::copy_of(const std::filesystem::path& file, std::filesystem::path name) {
  try {
    const Descriptor original = open_ordinary_file(file);
    if (size_of(original) > max_document_size) {
      throw PastLimit(too_large_a_document());
    }
    Descriptor copy = nameless_file();
    copy_range(original, 0, size_of(original), copy, phrase("the file"));
    copy_permissions(original, copy);  // A result gets them from the copy.
    Document document = of(name, std::move(copy));
    document.origin = absolute(file);
    return document;
  } catch (const Error& error) {
    return {.name = std::move(name), .problem = message_of(error)};
  }
}

const Descriptor& Document::contents() const {
  if (!file) {
    throw Failure(ErrorCode::bad_input, problem);
  }
  return *file;
}

Message too_large_a_document() {
  return sentence("the file is larger than the limit of {} MiB",
                  {std::to_string(max_document_size >> 20U)});
}

std::filesystem::path save_as_new(const Descriptor& contents, const std::filesystem::path& wanted) {
  std::filesystem::path free = free_name_like(wanted);
  Draft draft(free);
  copy_range(contents, 0, size_of(contents), draft.file(), free);
  copy_permissions(contents, draft.file());
  draft.publish();
  return free;
}

}  // namespace belpic::viewer
