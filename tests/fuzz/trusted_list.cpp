#include <algorithm>

#include "fuzz.hpp"
#include "lists/list_file.hpp"
#include "lists/services.hpp"

// Also the services, which a list with a broken signature never reaches.
void belpic::test::fuzz(ByteView input) {
  may_refuse([&] {
    const lists::ListFile list = lists::ListFile::parse(text_of(input));
    insist(list.problem.has_value() == list.signers.empty());
    const lists::XmlDocument document(text_of(input));
    for (const trust::Anchor& anchor : lists::anchors_in(document.root(), "BE")) {
      insist(std::ranges::is_sorted(anchor.history, std::greater(), &trust::Period::since));
    }
  });
}
