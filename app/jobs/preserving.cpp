#include "jobs/preserving.hpp"

#include "base/text.hpp"
#include "jobs/signed_files.hpp"

namespace belpic::jobs {

std::filesystem::path preserved_name(const std::filesystem::path& name) {
  const std::string stem = name.stem();
  return stem.ends_with(preserved_mark) ? name
                                        : name.parent_path() / (stem + std::string(preserved_mark) +
                                                                name.extension().string());
}

signing::Preservation preserve_copy(const evidence::Source& source, Draft& draft,
                                    const signing::Services& services) {
  copy_range(*source.file, 0, size_of(*source.file), draft.file(), draft.destination());
  copy_permissions(*source.file, draft.file());
  signing::Preservation done = preserve(draft, source, services);
  if (done.shortfall && (!done.has_changed || done.would_harm)) {
    throw NotPreserved(sentence("it was not preserved: {}", {*done.shortfall}));
  }
  return done;
}

Message account_of(const verifying::Durability& reached, const std::optional<Message>& shortfall) {
  const std::string level = name_of(reached.level);
  if (shortfall) {
    return Message(
        "{}: {}",
        {with_detail(sentence("the signature stands, but does not last yet; preserve it later"),
                     level),
         *shortfall});
  }
  return with_detail(reached.until
                         ? sentence("it can be confirmed until {}", {iso_day(*reached.until)})
                         : sentence("its verdict is as it was"),
                     level);
}

}  // namespace belpic::jobs
