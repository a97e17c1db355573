#include "trust/anchor.hpp"

#include <algorithm>

namespace belpic::trust {
namespace {

bool vouches_in(const Period& period, Use use) {
  return period.allows(use) || (use == Use::signatures && period.allows(Use::seals));
}

}  // namespace

bool Period::allows(Use use) const {
  return std::ranges::count(uses, use) != 0;
}

Anchor Anchor::of(Bytes certificate, std::vector<Use> uses) {
  return {.certificate = std::move(certificate), .history = {{.uses = std::move(uses)}}};
}

const Period* Anchor::period_at(Time time) const {
  const auto found =
      std::ranges::find_if(history, [time](const Period& one) { return one.since <= time; });
  return found == history.end() ? nullptr : &*found;
}

bool Anchor::vouches_at(Time time, Use use) const {
  const Period* const period = period_at(time);
  return period != nullptr && vouches_in(*period, use);
}

bool Anchor::ever_vouched(Use use) const {
  return std::ranges::any_of(history, [use](const Period& one) { return vouches_in(one, use); });
}

}  // namespace belpic::trust
