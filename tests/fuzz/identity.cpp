#include "belpic/identity.hpp"

#include "base/text.hpp"
#include "fuzz.hpp"
#include "identity/checks.hpp"

// The input stands for every file of a dump at once.
void belpic::test::fuzz(ByteView input) {
  may_refuse([&] { return Address::parse(input).street_and_number(); });
  may_refuse([&] {
    const Identity identity = Identity::parse(input);
    for (const auto& [tag, value] : identity.raw()) {
      insist(is_utf8(identity.text(tag)) && is_utf8(identity.meaning(tag)));
      insist(identity.date(tag).value_or(Date()).iso().size() <= 10);
    }
    const auto number = identity.national_number();
    return std::tuple(number ? number->birth_date() : std::nullopt, identity.gender(),
                      identity.document_type());
  });
  const auto checks = identity::run_checks(
      {.file = [&](CardFile) { return to_bytes(input); }, .today = {2030, 1, 1}});
  insist(checks.at(3).status != CheckStatus::ok);
}
