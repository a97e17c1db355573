#include "evidence/looking.hpp"

#include <algorithm>

#include "evidence/appearance.hpp"
#include "evidence/picture_differences.hpp"

namespace belpic::evidence {
namespace {

constexpr int pixels_on_long_side = 1200;
constexpr std::chrono::seconds most_drawing_time{120};
constexpr std::size_t most_pictures_kept = 16;
/// A page whose own content changed is drawn only to show where.
constexpr int most_changed_pages_drawn = 10;
constexpr std::uint64_t largest_copy_in_memory = std::uint64_t{64} << 20U;

struct Watch {
  Zones zones;
  std::set<std::size_t> annotations;
  bool has_other_content = false;
};

bool fills_own_box(const Difference& difference) {
  const auto& was = difference.was;
  const auto& is = difference.is;
  return was && is && difference.has_new_value && !was->is_hidden && !was->is_group &&
         (!was->is_signature || (!was->has_value && is->signature && !is->signature->is_timestamp));
}

std::map<int, Watch> watches_for(const std::vector<Difference>& differences) {
  std::map<int, Watch> watches;
  for (const Difference& difference : differences) {
    using enum Difference::Part;
    const Difference::Part part = difference.part;
    const bool is_whole_page = part == page || part == page_tree || part == annotation_order;
    const bool drew = part == annotation ? difference.edit != Difference::Edit::added
                                         : difference.was && difference.was->draws;
    for (const Place& place : difference.places) {
      Watch& watch = watches[place.page];
      watch.has_other_content = watch.has_other_content || is_whole_page;
      for (const auto& [applies, areas] :
           {std::pair(fills_own_box(difference), &watch.zones.own_boxes),
            {drew, &watch.zones.drew_before},
            {place.is_unsteady, &watch.zones.unsteady}}) {
        if (applies) {
          areas->push_back(place.area);
        }
      }
      if (place.annotation) {
        watch.annotations.insert(*place.annotation);
      }
      if (part == field || part == annotation) {
        watch.zones.changed.push_back(place.area);
      }
    }
  }
  return watches;
}

void add_bystanders(const PageNode& page, Latest& latest, Watch& watch) {
  for (std::size_t index = 0; index < page.annotations.size(); ++index) {
    const Node& one = page.annotations[index];
    const auto box = one["/Rect"].rectangle();
    const auto found = latest.layout.index_of_field.find(one.identity());
    const auto field =
        found != latest.layout.index_of_field.end() ? latest.facts.of(found->second) : nullptr;
    const bool draws =
        field ? field->draws : one["/Subtype"].name() != "/Link" && may_draw(one, true);
    if (!box || !draws || watch.annotations.contains(index)) {
      continue;
    }
    watch.zones.bystanders.push_back(page.geometry.area_of(*box));
    if (field && field->has_value && !field->is_signature && !field->is_hidden &&
        one["/AP"]["/N"].is_null()) {
      watch.zones.undrawn_text.push_back(page.geometry.area_of(*box));
    }
  }
}

/// The password stays off the renderer's command line, and the open text off the disk.
Descriptor unlocked_copy(pdf::PdfDocument& document) {
  Descriptor copy = file_in_memory();
  document.write_unlocked_copy(copy);
  return copy;
}

/// Adds what it lacks of the contents.
void extend(Descriptor& copy, const pdf::Contents& contents) {
  if (!copy) {
    copy = contents.size() <= largest_copy_in_memory ? file_in_memory() : nameless_file();
  }
  contents.from(size_of(copy)).for_each_part([&copy](std::string_view part) {
    write_all(copy.get(), part, phrase("the file"));
  });
}

}  // namespace

std::vector<PageLook> Looker::look(pdf::PdfDocument& earlier, const Comparison& both,
                                   const std::vector<Difference>& differences) {
  std::vector<PageLook> looks;
  int changed_pages = 0;
  for (auto& [number, watch] : watches_for(differences)) {
    const auto origin = both.pages.came_from[static_cast<std::size_t>(number - 1)];
    if (!origin || (watch.has_other_content && ++changed_pages > most_changed_pages_drawn)) {
      continue;
    }
    const PageNode& page = both.after.page(number);
    const pdf::Page& signed_page = both.before.pages[*origin].geometry;
    add_bystanders(page, both.latest, watch);
    if (looks.empty()) {
      copy_earlier(earlier);
    }
    PageLook& look = looks.emplace_back(PageLook{number, signed_page.number});
    if (latest_pictures_.size() > most_pictures_kept) {
      latest_pictures_.clear();
    }
    try {
      look.spots =
          spots_between(draw(earlier_copy_, signed_page, pdf::Layers::all),
                        latest_picture(page.geometry, pdf::Layers::all),
                        watch.zones.drew_before.empty()
                            ? nullptr
                            : &latest_picture(page.geometry, pdf::Layers::without_annotations),
                        watch.zones);
    } catch (const Error& error) {
      look.obstacle = message_of(error);
    }
  }
  return looks;
}

const Descriptor& Looker::latest_file() {
  if (latest_.password().empty() && whole_.size() == size_of(whole_.file())) {
    return whole_.file();
  }
  if (latest_.password().empty()) {
    extend(latest_copy_, whole_);
  } else if (!latest_copy_) {
    latest_copy_ = unlocked_copy(latest_);
  }
  return latest_copy_;
}

void Looker::copy_earlier(pdf::PdfDocument& earlier) {
  if (earlier.password().empty()) {
    extend(earlier_copy_, earlier.contents());
  } else {
    earlier_copy_ = unlocked_copy(earlier);
  }
}

pdf::Picture Looker::draw(const Descriptor& file, const pdf::Page& page, pdf::Layers layers) {
  if (time_spent_ > most_drawing_time) {
    throw PastLimit(sentence("its pages take more than the limit of {} seconds to draw",
                             {std::to_string(most_drawing_time.count())}));
  }
  const auto start = std::chrono::steady_clock::now();
  const Finally count([&] { time_spent_ += std::chrono::steady_clock::now() - start; });
  return pdf::render(file, page, pixels_on_long_side, layers);
}

const pdf::Picture& Looker::latest_picture(const pdf::Page& page, pdf::Layers layers) {
  const std::pair key(page.number, layers);
  if (!latest_pictures_.contains(key)) {
    latest_pictures_.emplace(key, draw(latest_file(), page, layers));
  }
  return latest_pictures_.at(key);
}

}  // namespace belpic::evidence
