#include "jobs/comparison.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <unistd.h>

#include "jobs/checking.hpp"
#include "signing/outline.hpp"

namespace belpic::jobs {
namespace {

using verifying::Code;

constexpr pdf::Area whole_page{0, 0, 1, 1};

std::vector<pdf::Area> marks_on(const PagePair& pair, const verifying::JudgedSignature& signature) {
  if (pair.signed_page == 0 || pair.page == 0) {
    return {whole_page};
  }
  std::vector<pdf::Area> marks;
  const auto look = std::ranges::find(signature.looks, pair.page, &evidence::PageLook::page);
  if (look != signature.looks.end()) {
    std::ranges::transform(look->spots, std::back_inserter(marks), &evidence::Spot::area);
  }
  const auto is_about_it = [&pair](const verifying::Change& change) {
    const Code code = change.finding.code;
    return code == Code::pages_rearranged
               ? pair.page != pair.signed_page
               : code != Code::page_removed && change.page <= pair.page &&
                     pair.page <= change.page + change.further_pages;
  };
  return marks.empty() && std::ranges::any_of(signature.changes, is_about_it)
             ? std::vector{whole_page}
             : marks;
}

std::shared_ptr<const Descriptor> seen_by(const evidence::Source& source, std::size_t number) {
  const auto copy = std::make_shared<Descriptor>(nameless_file());
  extract_version(source, number, *copy, phrase("the file"));
  return copy;
}

Version version_in(const std::shared_ptr<const Descriptor>& file, const std::string& password) {
  if (evidence::format_of(*file) != evidence::Format::pdf) {
    return {};
  }
  const auto unlocked = unlocked_copy_of({file.get(), password});
  const auto drawable = unlocked ? unlocked : file;
  return {drawable, signing::outline_of(*drawable).page_sizes};
}

}  // namespace

std::vector<PagePair> line_up(const verifying::JudgedSignature& signature, int signed_pages,
                              int pages) {
  std::vector<int> origins = signature.page_origins;
  if (std::ssize(origins) != pages) {
    origins.resize(static_cast<std::size_t>(pages));
    std::iota(origins.begin(), origins.end(), 1);
  }
  const std::set<int> kept(origins.begin(), origins.end());
  std::vector<PagePair> pairs;
  int next_signed = 1;
  const auto add_removed_before = [&](int end) {
    for (; next_signed < end; ++next_signed) {
      if (!kept.contains(next_signed)) {
        pairs.push_back({next_signed, 0});
      }
    }
  };
  for (int page = 1; const int stated : origins) {
    const int origin = stated <= signed_pages ? stated : 0;
    add_removed_before(origin);
    pairs.push_back({origin, page++});
  }
  add_removed_before(signed_pages + 1);
  for (PagePair& pair : pairs) {
    pair.marks = marks_on(pair, signature);
  }
  return pairs;
}

Comparison compare(const evidence::Source& source, const verifying::Judgement& judgement,
                   std::size_t number) {
  const verifying::JudgedSignature& signature = judgement.signatures.at(number - 1);
  Comparison both{seen_by(source, number)};
  both.as_signed = version_in(both.signed_bytes, source.password);
  if (signature.changes.empty() || !signature.field) {
    return both;
  }
  both.now = version_in(signature.within ? seen_by(source, *signature.within + 1)
                                         : std::make_shared<Descriptor>(dup(source.file->get())),
                        source.password);
  // A file that cannot be shown now has not lost all of its pages.
  if (!both.now.page_sizes.empty()) {
    both.pairs = line_up(signature, static_cast<int>(both.as_signed.page_sizes.size()),
                         static_cast<int>(both.now.page_sizes.size()));
  }
  return both;
}

}  // namespace belpic::jobs
