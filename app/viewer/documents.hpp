#pragma once

#include <mutex>

#include "viewer/answers.hpp"

namespace belpic::viewer {

inline constexpr std::uint64_t max_document_size = std::uint64_t{1} << 30U;

/// Our own copy, so that what is shown is what is signed. It has no name on any disk.
struct Document {
  std::string name;
  std::shared_ptr<const Descriptor> file;
  /// Where it lies, if a file manager gave it.
  std::optional<std::filesystem::path> origin;

  [[nodiscard]] static Document copy_of(const std::filesystem::path& file);
};

/// Those that the page has open. The oldest make room for new ones.
class Documents {
 public:
  /// Its `id` and `name`.
  Json add(Document document);
  /// The one whose id is in that parameter. Throws `bad_input`.
  [[nodiscard]] Document named_in(const HttpRequest& request, const char* parameter = "id");
  void close(const HttpRequest& request);

 private:
  std::mutex mutex_;
  std::map<int, Document> open_;
  int last_id_ = 0;
};

}  // namespace belpic::viewer
