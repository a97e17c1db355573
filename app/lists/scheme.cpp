#include "lists/scheme.hpp"

#include <algorithm>

#include "online/address.hpp"

namespace belpic::lists {
namespace {

constexpr std::size_t max_pivots = 64;

bool is_pivot(const std::string& address) {
  return address.ends_with(".xml");
}

/// The list is not verified yet, so it must not send us anywhere else.
void require_own_host(const std::string& pivot, const Scheme& scheme) {
  const auto ours = online::Address::parse(scheme.address);
  const auto theirs = online::Address::parse(pivot);
  if (!ours || !theirs || ours->host != theirs->host) {
    throw Failure(ErrorCode::bad_input, sentence("{} is not an address that can be asked",
                                                 {online::without_password(pivot)}));
  }
}

Fingerprints signers_after(const ListFile& pivot, const Fingerprints& before) {
  pivot.require_signed_by(before);
  const auto own = std::ranges::find(pivot.pointers, "EU", &Pointer::territory);
  if (own == pivot.pointers.end()) {
    throw Failure(ErrorCode::bad_input, sentence("it is not a trusted list"));
  }
  return own->signers;
}

}  // namespace

Scheme Scheme::of_the_eu() {
  return {"https://ec.europa.eu/tools/lotl/eu-lotl.xml",
          "https://eur-lex.europa.eu/eli/C/2026/1944/oj",
          {"C0641C4F7D56C431B1C924742DB7FCE9C1EEF7D7FD212113A2768486B3ABCDC5",
           "E0A620FBB6747362BB933AC44169D676A553444716CF5F31605F12A22B8396B1",
           "DF7E29360C34B2B8D6D5F40325C1D4D12C9922CECD33B7407674A74B2B3CA1E5",
           "B63D416744E7098BF9EC2CAA596A93BC2468E37F8284BA65ECC061711BCBAA18",
           "236103F03A8031AE8F47F9059BF8DE38564CDBFEBEDDE4A597D50F8980AA653B",
           "D2064FDD70F6982DCC516B86D9D5C56AEA939417C624B2E478C0B29DE54F8474"}};
}

Succession verify_list_of_lists(const ListFile& list, const Scheme& scheme, Succession known,
                                const std::function<ListFile(const std::string&)>& get_pivot) {
  const std::vector<std::string>& all = list.notices_and_pivots;
  const auto notice = std::ranges::find(all, scheme.notice);
  // A list that lacks our notice is older than it, or much newer. Its pivots are then no guide.
  std::vector<std::string> newer(
      all.begin(), notice != all.end() || scheme.notice.empty() ? notice : all.begin());
  if (static_cast<std::size_t>(std::ranges::count_if(newer, is_pivot)) > max_pivots) {
    throw PastLimit(
        sentence("it names more than the limit of {} lists", {std::to_string(max_pivots)}));
  }
  known.has_newer_notice =
      !scheme.notice.empty() && (notice == all.end() || !std::ranges::all_of(newer, is_pivot));
  std::ranges::reverse(newer);  // The oldest first.
  for (const std::string& address : newer) {
    if (!is_pivot(address) || std::ranges::count(known.pivots, address) != 0) {
      continue;
    }
    require_own_host(address, scheme);
    try {
      known.signers = signers_after(get_pivot(address), known.signers);
    } catch (const Error& error) {
      throw Failure(error.code(), about(address, message_of(error)));
    }
    known.pivots.push_back(address);
  }
  try {
    list.require_signed_by(known.signers);
  } catch (const Error& error) {
    throw Failure(error.code(),
                  known.has_newer_notice && !list.problem
                      ? sentence("{}; a newer belpic may know that signer", {message_of(error)})
                      : message_of(error));
  }
  return known;
}

}  // namespace belpic::lists
