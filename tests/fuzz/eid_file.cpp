#include "report/eid_file.hpp"

#include "fuzz.hpp"

// Whatever is read can be written, and read again.
void belpic::test::fuzz(ByteView input) {
  may_refuse([&] {
    report::Source source = report::parse_eid(input);
    report::Reading reading = read_everything(source, {});
    read_certificates(source.card, reading);
    insist(!reading.is_verified());
    const std::string written = to_eid(reading);
    insist(report::parse_eid(view_of(written)).is_retyped);
  });
}
