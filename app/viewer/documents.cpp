#include "viewer/documents.hpp"

#include <sys/stat.h>
#include <unistd.h>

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
  for_each_part(original, 0, size_of(original), [&copy](std::uint64_t, std::string_view part) {
    write_all(copy.get(), part, phrase("the file"));
  });
  // A result gets its permissions from the copy.
  struct stat status {};
  fstat(original.get(), &status);
  const bool has_same_group = fchown(copy.get(), static_cast<uid_t>(-1), status.st_gid) == 0;
  fchmod(copy.get(), S_IRUSR | (status.st_mode & (has_same_group ? DEFFILEMODE : S_IWUSR)));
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
