#include "fuzz.hpp"
#include "signing/pdf_signature.hpp"

// What is accepted for a signature is still a PDF with it.
void belpic::test::fuzz(ByteView input) {
  const Descriptor file = file_in_memory(text_of(input));
  may_refuse([&] {
    const signing::PdfTail tail = signing::tail_for(file, {}, {}, 8);
    insist(tail.bytes.at(tail.gap_start) == '<' && tail.bytes.at(tail.gap_end - 1) == '>');
    signing::check_soundness(file_in_memory(std::string(text_of(input)) + tail.bytes));
  });
}
