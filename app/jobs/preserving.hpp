#pragma once

#include "signing/preserving.hpp"

// Making a file that is signed already last, for the command and the viewer.
namespace belpic::jobs {

struct KnownService {
  std::string_view name;
  std::string_view address;
};

/// Qualified, and said to be free. Their terms of use are not known, so none is chosen for the
/// user.
inline constexpr std::array<KnownService, 3> known_timestamp_services{
    {{"Belgium (eidpki.belgium.be)", "http://tss.eidpki.belgium.be/"},
     {"Belgium (tsa.belgium.be)", "http://tsa.belgium.be/connect"},
     {"Sectigo", "https://timestamp.sectigo.com/qualified"}}};

/// The file could be read, but nothing was gained.
class NotPreserved : public Failure {
 public:
  explicit NotPreserved(const Message& message) : Failure(ErrorCode::bad_input, message) {}
};

/// NAME-preserved.pdf, once however often it is renewed.
[[nodiscard]] std::filesystem::path preserved_name(const std::filesystem::path& name);

/// Copies the source's file into the draft, and preserves it there. Throws `NotPreserved` if that
/// adds nothing, or if it shows that the signature does not hold.
[[nodiscard]] signing::Preservation preserve_copy(const evidence::Source& source, Draft& draft,
                                                  const signing::Services& services);

/// What was reached, and why not more.
[[nodiscard]] Message account_of(const verifying::Durability& reached,
                                 const std::optional<Message>& shortfall);

}  // namespace belpic::jobs
