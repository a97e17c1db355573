#include <set>

#include "jobs/checking.hpp"
#include "viewer/screens.hpp"

namespace belpic::viewer {
namespace {

/// Each file is in at least one: as a signature, as what one signs, or alone.
std::vector<DocumentToCheck> checks_for(const std::vector<CheckingState::File>& files) {
  std::vector<jobs::Candidate*> candidates;
  std::ranges::transform(files, std::back_inserter(candidates),
                         [](const auto& file) { return file.candidate.get(); });
  std::multimap<std::size_t, std::size_t> contents_of;
  std::set<std::size_t> contents;
  for (const jobs::Match& match : match_up(candidates)) {
    contents_of.emplace(match.signature, match.content);
    contents.insert(match.content);
  }
  std::vector<DocumentToCheck> checks;
  for (std::size_t index = 0; index < files.size(); ++index) {
    const Document& document = files[index].document;
    for (auto [match, end] = contents_of.equal_range(index); match != end; ++match) {
      checks.push_back({document, files[match->second].document});
    }
    const bool has_own_signatures =
        document.kind == Document::Kind::signed_pdf || document.kind == Document::Kind::signature;
    if (!contents_of.contains(index) && (has_own_signatures || !contents.contains(index))) {
      checks.push_back({document});
    }
  }
  return checks;
}

std::pair<Ticket, Ticket> files_of(const DocumentToCheck& check) {
  return {check.document.id, check.content ? check.content->id : Ticket{}};
}

/// A verdict that is still about the same files stays as it is.
void match_files(Store& store, const CheckingState& checking) {
  std::vector<DocumentToCheck> checks = checks_for(checking.files);
  store.change([&](State& now) {
    if (now.checking.unmatched_drop != checking.unmatched_drop) {
      return;
    }
    std::map<std::pair<Ticket, Ticket>, const DocumentToCheck*> known;
    for (const DocumentToCheck& check : now.checking.checks) {
      known[files_of(check)] = &check;
    }
    for (DocumentToCheck& check : checks) {
      check.wants_online = now.settings.choices.is_online;
      check = known.contains(files_of(check)) ? *known[files_of(check)] : check;
    }
    now.checking = {.files = checking.files, .checks = std::move(checks)};
  });
}

verdicts::CheckRecord record_of(const DocumentToCheck& check,
                                const std::vector<Certificate>& roots) {
  verdicts::CheckRecord record{.files = {check.content.value_or(check.document).name},
                               .checked_at = std::chrono::system_clock::now()};
  if (check.content) {
    record.files.pair.emplace(check.document.name, check.content->name);
  }
  try {
    jobs::CheckTerms terms{.online = check.wants_online, .trust_folders = trust::Folder::both()};
    std::ranges::transform(roots, std::back_inserter(terms.extra_roots), &Certificate::der);
    jobs::DocumentCheck running(source_of(check), terms);
    record.fingerprints.emplace_back(check.document.name,
                                     jobs::fingerprint_of(check.document.contents()));
    if (check.content) {
      record.fingerprints.emplace_back(check.content->name,
                                       jobs::fingerprint_of(check.content->contents()));
    }
    record.judgement = running.result();
  } catch (const std::exception& error) {
    record.judgement = jobs::unreadable(message_of(error));
  }
  return record;
}

}  // namespace

evidence::Source source_of(const DocumentToCheck& check) {
  return {.file = &check.document.contents(),
          .password = check.password,
          .content = check.content ? &check.content->contents() : nullptr,
          .is_about_content = check.content.has_value(),
          .is_named_as_pdf = evidence::has_name_of_pdf(check.document.name)};
}

void work_on_checks(Workplace& place, const State& state) {
  if (state.checking.unmatched_drop) {
    return match_files(place.store, state.checking);
  }
  const auto due = std::ranges::find(state.checking.checks, nullptr, &DocumentToCheck::record);
  if (due == state.checking.checks.end()) {
    return;
  }
  const auto record =
      std::make_shared<verdicts::CheckRecord>(record_of(*due, place.monitor.settings().roots));
  place.store.change([&](State& now) {
    const auto same = std::ranges::find(now.checking.checks, due->turn, &DocumentToCheck::turn);
    if (same == now.checking.checks.end()) {
      return;
    }
    same->record = record;
    // The first change that decides a verdict is shown without being asked for.
    if (const std::size_t number = verdicts::signature_to_compare(record->judgement);
        number != 0 && !now.checking.version && !record->judgement.is_verified()) {
      now.checking.version = VersionState{same->id, number};
    }
  });
}

void work_on_version(Workplace& place, const State& state) {
  const CheckingState& checking = state.checking;
  if (!checking.version || checking.version->comparison || checking.version->problem) {
    return;
  }
  VersionState version = *checking.version;
  const auto check = std::ranges::find(checking.checks, version.check, &DocumentToCheck::id);
  if (check == checking.checks.end() || !check->record) {
    return;
  }
  try {
    version.comparison = std::make_shared<jobs::Comparison>(
        jobs::compare(source_of(*check), check->record->judgement, version.number));
  } catch (const std::exception& error) {
    version.problem = message_of(error);
  }
  place.store.change([&](State& now) {
    if (now.checking.version && now.checking.version->id == version.id) {
      now.checking.version = version;
    }
  });
}

}  // namespace belpic::viewer
