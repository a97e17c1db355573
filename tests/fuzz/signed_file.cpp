#include "evidence/reading.hpp"
#include "fuzz.hpp"
#include "verifying/judge.hpp"

// The seeds are signed under a trusted root, so many inputs are valid. None may be so with another
// signer or another text.
void belpic::test::fuzz(ByteView input) {
  const char* const root = std::getenv("FUZZ_ROOT");
  insist(root != nullptr);
  static const trust::Trust trust({read_file(root, 4096)});
  const Descriptor file = file_in_memory(text_of(input));
  const Descriptor content = file_in_memory("I agree.");
  may_refuse([&] {
    const evidence::Evidence found = evidence::read_evidence({.file = &file, .content = &content});
    const auto now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
    const verifying::Judgement judgement = verifying::judge(found, trust, {now});
    if (judgement.is_verified()) {
      const auto& signer = judgement.signatures.front().signer;
      const auto& coverage = found.signatures.front().coverage;
      insist(signer && signer->name == "Ann" && coverage);
      insist(coverage->file
                 ? read_at(*coverage->file, 0, 99) == "I agree."
                 : read_at(file, 0, coverage->end).find("(Pay 100)") != std::string::npos);
    }
  });
}
