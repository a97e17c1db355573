#include "fuzz.hpp"
#include "report/copies.hpp"
#include "report/json.hpp"
#include "report/proof_file.hpp"

// Without its root nothing is verified, and whatever is read can be written and read again.
void belpic::test::fuzz(ByteView input) {
  may_refuse([&] {
    const Proof proof = report::parse_proof(input);
    report::Source source = report::source_of(proof);
    insist(!read_everything(source, {}, library::Challenge("a", "https://a")).is_verified());
    const std::string written = report::record_of(proof).dump();
    insist(report::parse_proof(view_of(written)).files == proof.files);
  });
}
