#include "verifying/changes.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "verifying/descriptions.hpp"

namespace belpic::verifying {
namespace {

using evidence::Extra;

std::optional<Finding> finding_for(Extra extra) {
  switch (extra) {
    case Extra::cut_end:
      return Finding{Code::cut_short, Verdict::undecided,
                     sentence("more was added, and the end of that is missing")};
    case Extra::damage:
      return Finding{
          Code::file_damaged, Verdict::undecided,
          sentence(
              "the file is damaged, so programs may show something else than what was signed")};
    case Extra::stray_bytes:
      return Finding{Code::stray_bytes, Verdict::undecided,
                     sentence("the file has bytes that no signature covers")};
    case Extra::text_around_armour:
      return Finding{Code::stray_bytes, Verdict::valid,
                     sentence("the text around the signature is not signed")};
    case Extra::other_document:
      return Finding{Code::other_document, Verdict::invalid,
                     sentence("the file also holds a PDF that nothing signs, and that is what a "
                              "PDF viewer shows")};
    case Extra::updates: break;
  }
  return std::nullopt;
}

void add_sights(const evidence::PageLook& look, std::vector<Change>& changes) {
  using Effect = evidence::Spot::Effect;
  const std::string page = std::to_string(look.page);
  const auto add = [&](Code code, Verdict verdict, Message reason) {
    changes.push_back({{code, verdict, std::move(reason)}, look.page});
  };
  if (look.obstacle) {
    add(Code::page_not_drawn, Verdict::undecided,
        sentence("something was drawn on page {}, and we could not look at it: {}",
                 {page, *look.obstacle}));
  }
  for (const evidence::Spot& spot : look.spots) {
    if (spot.effect == Effect::uncovered) {
      add(Code::content_uncovered, Verdict::undecided,
          sentence("page {} shows something that was hidden when it was signed", {page}));
    } else if (spot.effect == Effect::covered || spot.effect == Effect::tinted) {
      add(Code::ink_covered, Verdict::undecided,
          sentence("something that was signed on page {} is covered or gone", {page}));
    } else if (spot.effect == Effect::in_own_box) {
      add(Code::ink_covered, Verdict::valid,
          sentence("a field on page {} now covers what was in its own box", {page}));
    }
  }
}

void drop_repeats(std::vector<Change>& changes) {
  std::set<std::pair<Verdict, std::string>> seen;
  std::erase_if(changes, [&seen](const Change& one) {
    return !seen.emplace(one.finding.verdict, one.finding.reason.english()).second;
  });
}

/// A run of pages that came, went or changed becomes one line.
std::vector<Change> folded(std::vector<Change> changes) {
  std::vector<Change> lines;
  std::map<Code, std::pair<std::size_t, int>> runs;  // The line, and its last page.
  for (Change& change : changes) {
    const Code code = change.finding.code;
    const auto run = runs.find(code);
    if (run != runs.end() && run->second.second + 1 == change.page) {
      Change& line = lines[run->second.first];
      line.finding.reason = pages_described(code, line.page, ++run->second.second);
      ++line.further_pages;
      continue;
    }
    if (code == Code::page_added || code == Code::page_removed || code == Code::page_changed) {
      runs[code] = {lines.size(), change.page};
    }
    lines.push_back(std::move(change));
  }
  return lines;
}

}  // namespace

std::vector<Change> changes_in(const evidence::Aftermath& aftermath, const Viewpoint& viewpoint) {
  std::vector<Change> changes;
  std::set<int> pages_found_altered;
  for (const evidence::Difference& one : aftermath.differences) {
    Finding finding = ruling_on(one, viewpoint);
    if (finding.reason.empty()) {
      continue;
    }
    for (const evidence::Place& place : one.places) {
      if (finding.verdict == Verdict::invalid &&
          one.part != evidence::Difference::Part::annotation) {
        pages_found_altered.insert(place.page);
      }
    }
    const auto& field = one.is ? one.is : one.was;
    const int shown_on = field && !field->places.empty() ? field->places.front().page : one.page;
    changes.push_back(
        {std::move(finding), shown_on, field ? std::optional(field->name) : std::nullopt});
  }
  for (const evidence::PageLook& look : aftermath.looks) {
    if (!pages_found_altered.contains(look.page)) {
      add_sights(look, changes);
    }
  }
  for (const Extra extra : aftermath.extras) {
    // A file that is cut short is damaged too, and the first says more.
    const bool is_implied = extra == Extra::damage && aftermath.extras.contains(Extra::cut_end);
    if (auto finding = is_implied ? std::nullopt : finding_for(extra)) {
      changes.push_back({std::move(*finding)});
    }
  }
  drop_repeats(changes);
  changes = folded(std::move(changes));
  std::ranges::stable_sort(changes, std::greater(),
                           [](const Change& one) { return one.finding.verdict; });
  return changes;
}

std::vector<evidence::PageLook> marked_looks(const evidence::Aftermath& aftermath,
                                             const Viewpoint& viewpoint) {
  std::vector<evidence::PageLook> looks = aftermath.looks;
  for (const evidence::Difference& one : aftermath.differences) {
    if (one.places.empty() || ruling_on(one, viewpoint).verdict == Verdict::valid) {
      continue;
    }
    for (const evidence::Place& place : one.places) {
      const auto look = std::ranges::find(looks, place.page, &evidence::PageLook::page);
      const auto is_there = [&place](const evidence::Spot& spot) {
        return spot.area.overlaps(place.area);
      };
      if (look != looks.end() && std::ranges::none_of(look->spots, is_there)) {
        look->spots.push_back({place.area});
      }
    }
  }
  return looks;
}

Finding finding_on(const std::vector<Change>& changes, const evidence::Signature& signature) {
  if (!signature.coverage) {
    return {Code::not_checked, Verdict::undecided, sentence("it is not known what it covers")};
  }
  if (changes.empty()) {
    if (signature.aftermath.extras.contains(Extra::updates)) {
      return {Code::only_additions, Verdict::valid,
              sentence("only signatures or validation data were added")};
    }
    return {Code::unchanged, Verdict::valid,
            signature.field ? sentence("nothing was added after it")
                            : sentence("it covers the whole file")};
  }
  const Finding& worst = changes.front().finding;
  std::vector<Message> reasons;
  for (const Change& change : changes) {
    if ((change.finding.verdict == Verdict::valid) == (worst.verdict == Verdict::valid)) {
      reasons.push_back(change.finding.reason);
    }
  }
  if (signature.aftermath.differences.empty()) {
    return {worst.code, worst.verdict, listed(reasons)};
  }
  return {worst.code, worst.verdict,
          worst.verdict == Verdict::valid
              ? sentence("after this signature, {}, which is allowed", {listed(reasons)})
              : sentence("after this signature, {}", {listed(reasons)})};
}

}  // namespace belpic::verifying
