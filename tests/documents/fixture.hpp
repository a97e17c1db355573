#pragma once

#include <map>

#include <fmt/format.h>

#include "base/bytes.hpp"
#include "base/temporary_folder.hpp"
#include "base/text.hpp"
#include "crypto/openssl.hpp"
#include "pdf/rendering.hpp"
#include "signing/signing.hpp"
#include "support/cards.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/property.hpp"
#include "verifying/verifying.hpp"

namespace belpic::test {

inline constexpr bool is_sanitized = !std::string_view(BELPIC_SANITIZE).empty();

/// By number. An empty text frees the object.
using Objects = std::map<int, std::string>;

inline std::string stream_of(const std::string& data, const std::string& entries = "") {
  return fmt::format("<<{}/Length {}>>\nstream\n{}\nendstream", entries, data.size(), data);
}

/// A PDF of these objects, or with them as an update. Its catalogue is object 1.
inline std::string with_objects(std::string file, const Objects& objects,
                                std::string trailer = "") {
  if (file.empty()) {
    file = "%PDF-1.7\n";
  } else {
    trailer += "/Prev " + std::to_string(std::stoul(file.substr(file.rfind("startxref") + 9)));
  }
  const std::size_t last_size = file.rfind("/Size ");
  const int size =
      std::max(last_size == std::string::npos ? 1 : std::stoi(file.substr(last_size + 6)),
               objects.empty() ? 1 : objects.rbegin()->first + 1);
  std::string table = "xref\n0 1\n0000000000 65535 f \n";
  for (const auto& [number, text] : objects) {
    table += text.empty() ? fmt::format("{} 1\n0000000000 00001 f \n", number)
                          : fmt::format("{} 1\n{:010} 00000 n \n", number, file.size());
    file += text.empty() ? "" : fmt::format("{} 0 obj\n{}\nendobj\n", number, text);
  }
  return file + table +
         fmt::format("trailer\n<</Root 1 0 R/Size {} {}>>\nstartxref\n{}\n%%EOF\n", size, trailer,
                     file.size());
}

inline Objects one_page(const std::string& page = "", const std::string& catalogue = "") {
  return {{1, "<</Type/Catalog/Pages 2 0 R" + catalogue + ">>"},
          {2, "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 595 842]>>"},
          {3, "<</Type/Page/Parent 2 0 R" + page + ">>"}};
}

/// As poppler shows it. Empty if it cannot.
inline pdf::Picture picture_of(const std::string& document, int page, int longest_side) {
  const TemporaryFolder folder;
  write_file(folder.path() / "shown.pdf", document);
  std::istringstream output(
      run(fmt::format("pdftoppm -q -cropbox -f {0} -l {0} -scale-to {1} {2}", page, longest_side,
                      shell_word(folder.path() / "shown.pdf")))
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

  [[nodiscard]] verifying::Verdict verdict_on(const std::string& document) const {
    return verifying::verify(file_in_memory(document), {{issuer.root_certificate()}});
  }

  [[nodiscard]] bool is_verified(const std::string& document) const try {
    return verdict_on(document).is_verified();
  } catch (const Error& error) {
    EXPECT_EQ(error.code(), ErrorCode::bad_input);
    return false;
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
