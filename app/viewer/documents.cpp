#include "viewer/documents.hpp"

#include "viewer/answers.hpp"

namespace belpic::viewer {
namespace {

constexpr std::size_t max_open_documents = 32;

}  // namespace

Document Document::copy_of(const std::filesystem::path& file) {
  const Descriptor original = open_ordinary_file(file);
  if (size_of(original) > max_document_size) {
    throw Failure(ErrorCode::bad_input, sentence("the file is larger than the limit of {} MiB",
                                                 {std::to_string(max_document_size >> 20U)}));
  }
  Descriptor copy = nameless_file();
  copy_range(original, 0, size_of(original), copy, phrase("the file"));
  copy_permissions(original, copy);  // A result gets them from the copy.
  return {file.filename(), std::make_shared<Descriptor>(std::move(copy)), absolute(file)};
}

Json Documents::add(Document document) {
  const std::scoped_lock lock(mutex_);
  if (open_.size() == max_open_documents) {
    open_.erase(open_.begin());
  }
  Json reference{{"id", ++last_id_}, {"name", printable(document.name)}};
  open_.emplace(last_id_, std::move(document));
  return reference;
}

Document Documents::named_in(const HttpRequest& request, const char* parameter) {
  const std::scoped_lock lock(mutex_);
  const auto found = open_.find(number_in(request, parameter));
  if (found == open_.end()) {
    throw Failure(ErrorCode::bad_input,
                  sentence("that document is no longer open; choose it again"));
  }
  return found->second;
}

void Documents::close(const HttpRequest& request) {
  const std::scoped_lock lock(mutex_);
  open_.erase(number_in(request, "id"));
}

}  // namespace belpic::viewer
