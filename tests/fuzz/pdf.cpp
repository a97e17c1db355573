#include <sys/mman.h>

#include "fuzz.hpp"
#include "signing/pdf_signature.hpp"

// What is accepted for a signature is still a PDF with it.
void belpic::test::fuzz(ByteView input) {
  const Descriptor file(memfd_create("pdf", MFD_CLOEXEC));
  write_all(file.get(), text_of(input), "a file in memory");
  may_refuse([&] {
    const signing::PdfTail tail = signing::append_signature(file, {}, 8);
    insist(tail.bytes.at(tail.gap_start) == '<' && tail.bytes.at(tail.gap_end - 1) == '>');
    write_all(file.get(), tail.bytes, "a file in memory");
    signing::require_sound_pdf(file);
  });
}
