#include "jobs/trusting.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/settings.hpp"
#include "base/text.hpp"
#include "base/time_text.hpp"
#include "belpic/card.hpp"
#include "identity/belgian_roots.hpp"
#include "trust/own_anchors.hpp"
#include "trust/trust.hpp"
#include "verdicts/qualification_words.hpp"

namespace belpic::jobs {
namespace {

using trust::Anchor;
using trust::Use;

constexpr std::size_t shortest_fingerprint = 8;

OwnIssuer own_issuer(const Anchor& anchor, const trust::Folder& folder) {
  const auto certificate = crypto::LazyCertificate::parse(anchor.certificate);
  return {certificate ? crypto::short_name(certificate->subject()) : "",
          lists::fingerprint_of(anchor.certificate), anchor.ever_vouched(Use::signatures),
          anchor.ever_vouched(Use::timestamps), folder.is_for_everyone};
}

}  // namespace

lists::Scheme scheme_in_force() {
  const auto address = settings::variable("BELPIC_TEST_LISTS");
  if (!address) {
    return lists::Scheme::of_the_eu();
  }
  lists::Scheme scheme{.address = *address, .is_test = true};
  for (const Certificate& signer :
       Certificate::load(settings::variable("BELPIC_TEST_ROOT").value_or("$BELPIC_TEST_ROOT"))) {
    scheme.signers.push_back(lists::fingerprint_of(signer.der));
  }
  return scheme;
}

std::vector<Message> troubles_in(const lists::UpdateOutcome& outcome) {
  std::vector<Message> troubles;
  for (const auto& [territory, why] : outcome.failed) {
    const trust::ListSummary* const kept = outcome.stored.list_of(territory);
    const Message country("{} ({})", {verdicts::country_called(territory), territory});
    troubles.push_back(
        kept != nullptr
            ? sentence("{}: {}; its list of {} stays", {country, why, iso_day(kept->issued)})
            : sentence("{}: {}; its issuers stay unknown", {country, why}));
  }
  if (outcome.has_newer_notice) {
    troubles.push_back(
        sentence("the EU has announced other signers for its lists than this belpic knows; update "
                 "belpic soon"));
  }
  return troubles;
}

Message state_of_lists(const std::optional<trust::StoreSummary>& lists) {
  if (!lists) {
    return sentence(
        "The EU's lists are not on this computer, so only Belgium's issuers and your own are "
        "known.");
  }
  const auto old = std::ranges::count_if(lists->lists, [](const trust::ListSummary& one) {
    return one.is_out_of_date(present_second()) && !one.is_closed();
  });
  const Message state =
      sentence("Lists: {} of {}, fetched on {}. Out of date: {}.",
               {std::to_string(lists->lists.size()), std::to_string(lists->territories.size()),
                iso_day(lists->list_of_lists.fetched), std::to_string(old)});
  return lists->is_test ? sentence("These are TEST lists, which have no legal force. {}", {state})
                        : state;
}

Message OwnIssuer::purposes() const {
  if (is_for_signatures && is_for_timestamps) {
    return sentence("for signatures and timestamps");
  }
  return is_for_signatures ? sentence("for signatures") : sentence("for timestamps");
}

TrustOverview TrustOverview::load() {
  TrustOverview overview;
  for (const identity::RootKey& root : identity::belgian_roots()) {
    overview.built_in.push_back(crypto::short_name(
        crypto::decoded<X509_NAME_free>(d2i_X509_NAME, from_hex(root.name)).get()));
  }
  overview.lists = trust::Lists(trust::Folder::both(), overview.problems).summary();
  for (const trust::Folder& folder : trust::Folder::both()) {
    try {
      for (const Anchor& anchor : own_anchors_in(folder)) {
        overview.own.push_back(own_issuer(anchor, folder));
      }
    } catch (const Error& error) {
      overview.problems.push_back(message_of(error));
    }
  }
  return overview;
}

std::vector<OwnIssuer> add_issuers(const trust::Folder& folder,
                                   const std::vector<Bytes>& certificates, std::vector<Use> uses) {
  if (uses.empty()) {
    uses = {Use::signatures, Use::timestamps};
  }
  std::vector<OwnIssuer> added;
  edit_own_anchors(folder, [&](std::vector<Anchor>& anchors) {
    for (const Bytes& der : certificates) {
      std::erase_if(anchors, [&der](const Anchor& one) { return one.certificate == der; });
      added.push_back(own_issuer(anchors.emplace_back(Anchor::of(der, uses)), folder));
    }
  });
  return added;
}

OwnIssuer remove_issuer(const trust::Folder& folder, const std::string& which) {
  const std::string digits = ascii_upper(without(which, ": "));
  const auto is_meant = [&](const Anchor& anchor) {
    const OwnIssuer one = own_issuer(anchor, folder);
    return one.name == which ||
           (digits.size() >= shortest_fingerprint && one.fingerprint.starts_with(digits));
  };
  OwnIssuer removed;
  edit_own_anchors(folder, [&](std::vector<Anchor>& anchors) {
    if (const auto count = std::ranges::count_if(anchors, is_meant); count != 1) {
      throw Failure(
          ErrorCode::bad_input,
          count == 0 ? sentence("'{}' is not among your own issuers", {which})
                     : sentence("several issuers are called '{}'; give the start of a fingerprint",
                                {which}));
    }
    removed = own_issuer(*std::ranges::find_if(anchors, is_meant), folder);
    std::erase_if(anchors, is_meant);
  });
  return removed;
}

}  // namespace belpic::jobs
