#include "base/text.hpp"
#include "belpic/isiplus.hpp"
#include "fuzz.hpp"

void belpic::test::fuzz(ByteView input) {
  may_refuse([&] {
    isiplus::ScanSplitter splitter;
    splitter.feed(input);
    splitter.finish();
    while (const auto scan = splitter.next()) {
      may_refuse([&] {
        const isiplus::Card card = isiplus::read_scan(*scan);
        insist(card.checks(Date{2025, 1, 1}).size() == 6);
        insist(card.document ? is_utf8(card.document->surname) : card.digits.has_value());
      });
    }
  });
}
