#pragma once

#include <fmt/format.h>

#include "base/bytes.hpp"
#include "base/settings.hpp"
#include "base/temporary_folder.hpp"
#include "base/text.hpp"
#include "crypto/openssl.hpp"
#include "jobs/checking.hpp"
#include "paperwork/pdf.hpp"
#include "pdf/rendering.hpp"
#include "signing/signing.hpp"
#include "support/cards.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/property.hpp"

namespace belpic::test {

inline constexpr bool is_sanitized = !std::string_view(BELPIC_SANITIZE).empty();

/// As poppler shows it. Empty if it cannot.
inline pdf::Picture picture_of(const std::string& document, int page, int longest_side) {
  const TemporaryFolder folder;
  write_file(folder.path() / "shown.pdf", document);
  std::istringstream output(
      run(fmt::format("pdftoppm -q -cropbox -f {0} -l {0} -scale-to {1} {2} 2>/dev/null", page,
                      longest_side, shell_word(folder.path() / "shown.pdf")))
          .output);
  pdf::Picture picture;
  std::string word;
  output >> word >> picture.width >> picture.height >> word;
  output.ignore();
  picture.pixels.assign(std::istreambuf_iterator<char>(output), {});
  return picture;
}

template <class T>
T any_of(const std::vector<T>& choices) {
  return choices.at(any_between<std::size_t>(0, choices.size() - 1));
}

using verifying::Code;
using verifying::Judgement;
using verifying::Verdict;

/// A file that is refused counts as unreadable.
inline Judgement judgement_on(const std::string& document, const jobs::CheckTerms& terms,
                              evidence::Source source = {}) try {
  const Descriptor file = file_in_memory(document);
  source.file = &file;
  return jobs::DocumentCheck(source, terms).result();
} catch (const Error& error) {
  EXPECT_EQ(error.code(), ErrorCode::bad_input) << error.what();
  return {.summary = {Code::unreadable, Verdict::undecided, message_of(error)},
          .is_readable = false};
}

/// `invalid page_added: after this signature, page 2 was added`
inline std::string told(const verifying::Finding& finding) {
  return fmt::format("{} {}: {}", name_of(finding.verdict), name_of(finding.code),
                     finding.reason.english());
}

using ::testing::StartsWith;

class WithoutRenderer : Pinned {
 public:
  WithoutRenderer() { setenv("PATH", "/nowhere", 1); }
  ~WithoutRenderer() { setenv("PATH", path_.c_str(), 1); }

 private:
  std::string path_ = settings::variable("PATH").value_or("");
};

/// Most edits fail without a look, and drawing is what takes the time.
inline Judgement quick_judgement_on(const std::string& document, const jobs::CheckTerms& terms) {
  const Judgement unseen = [&] {
    const WithoutRenderer for_now;
    return judgement_on(document, terms);
  }();
  return unseen.summary.code == Code::page_not_drawn ? judgement_on(document, terms) : unseen;
}

/// On files as other programs make them.
class VerdictTest : public ::testing::Test {
 protected:
  [[nodiscard]] Judgement judged(const std::string& file) const {
    return judgement_on(file, terms);
  }
  [[nodiscard]] std::string verdict(const std::string& file) const {
    return told(judged(file).summary);
  }
  /// Of the first signature.
  [[nodiscard]] std::string changes(const Contract& edited) const {
    const Judgement judgement = judged(edited.file());
    return told(judgement.signatures.empty() ? judgement.summary
                                             : judgement.signatures[0].checks.changes);
  }

  /// Ann signs the contract as it is by now, and the copy goes on from there.
  [[nodiscard]] Contract signed_by_ann() const {
    return Contract(contract).sign(Contract::buyer, signature_by(ann));
  }

  Holder root{"Test Root"};
  Holder ann{"Ann", root};
  Holder bob{"Bob", root};
  simulator::Timestamper clock{root.party};
  simulator::Timestamper own_clock{Holder("Nobody").party};
  jobs::CheckTerms terms{{root.certificate}};
  Contract contract;
};

/// Signs with a key in memory, under the simulator's root.
class DocumentTest : public ::testing::Test {
 protected:
  std::string signed_copy(const std::string& document, signing::Request request = {}) {
    request.input = folder.path() / "in.pdf";
    request.time = std::chrono::system_clock::now();
    request.stamp_lines = {"Digitally signed by", "Ann Example", "2026-01-31 14:05 CET"};
    write_file(request.input, document);
    const auto output = sign(
                            request, signatory,
                            [this](crypto::Hash, ByteView digest, const signing::Notices& told) {
                              notices = told;
                              return holder.key.sign_ecdsa(digest);
                            },
                            [](std::uint64_t, std::uint64_t) {})
                            .output;
    std::string result = contents_of(output);
    remove(output);
    return result;
  }

  [[nodiscard]] bool is_verified(const std::string& document) const {
    return quick_judgement_on(document, {{issuer.root_certificate()}}).is_verified();
  }

  [[nodiscard]] signing::Signatory certified(const simulator::Particulars& particulars = {}) const {
    return {crypto::parse_certificate(
        make_certificate(holder, issuer.root(), simulator::Purpose::signature, 0, particulars))};
  }

  const simulator::Issuer& issuer = issuer_for(Applet::v1_8);
  simulator::Party holder{{{"CN", "Ann Example"}}, simulator::Key::ec(384)};
  signing::Signatory signatory = certified();
  TemporaryFolder folder;
  signing::Notices notices;
};

}  // namespace belpic::test
