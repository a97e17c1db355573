#include "evidence/appearance.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"

namespace belpic::evidence {
namespace {

constexpr std::size_t max_drawing_size = std::size_t{16} << 20U;
constexpr std::string_view word_ends{" \t\r\n\f\0()<>[]{}/%", 16};

std::optional<std::string> drawing_in(const Node& stream) {
  const auto data =
      stream.stream() != nullptr ? stream.stream()->decoded(max_drawing_size) : std::nullopt;
  return data ? std::optional(std::string(text_of(*data))) : std::nullopt;
}

/// Programs that prepare a field give it an appearance of comments and markers only.
bool is_blank(const Node& stream) {
  const auto drawing = drawing_in(stream);
  return drawing && std::ranges::all_of(split(*drawing, "\r\n"), [](std::string_view line) {
           return std::ranges::all_of(split(line.substr(0, line.find('%')), " \t"),
                                      [](std::string_view word) {
                                        return word == "/Tx" || word == "BMC" || word == "EMC" ||
                                               word == "q" || word == "Q";
                                      });
         });
}

/// The streams of its appearance in every state, and the forms that those draw.
std::vector<Node> streams_of(const Node& annotation) {
  std::vector<Node> streams;
  std::unordered_set<const pdf::Value*> seen;
  for (std::vector waiting{annotation["/AP"]}; !waiting.empty();) {
    const Node node = waiting.back();
    waiting.pop_back();
    if (!seen.insert(node.identity()).second) {
      continue;
    }
    if (node.stream() != nullptr) {
      streams.push_back(node);
    }
    const Node holder = node.stream() != nullptr ? node["/Resources"]["/XObject"] : node;
    for (const std::string_view key : holder.keys()) {
      waiting.push_back(holder[key]);
    }
  }
  return streams;
}

bool is_unsteady(const Node& annotation) {
  // Invisible, hidden, not zoomed, not turned, not on screen, and only under the mouse.
  constexpr long long odd_flags = 1 + 2 + 8 + 16 + 32 + 256;
  const auto is_in_a_layer = [](const Node& one) {
    return !one["/OC"].is_null() || !one["/Resources"]["/Properties"].is_null();
  };
  return (annotation["/F"].integer(annotation["/F"].is_null() ? 0 : odd_flags) & odd_flags) != 0 ||
         !annotation["/AP"]["/R"].is_null() || !annotation["/AP"]["/D"].is_null() ||
         is_in_a_layer(annotation) || std::ranges::any_of(streams_of(annotation), is_in_a_layer);
}

bool takes_room(const Node& annotation) {
  const auto box = annotation["/Rect"].rectangle();
  return !box || (box->width() > 0 && box->height() > 0) ||
         annotation["/Subtype"].name() != "/Widget";
}

}  // namespace

bool may_draw(const Node& annotation, bool shows_a_value) {
  const std::string_view subtype = annotation["/Subtype"].name();
  const Node states = annotation["/AP"];
  if (subtype != "/Widget") {
    return subtype != "/Popup" || !states.is_null();
  }
  const bool has_frame = !annotation["/MK"].keys().empty();
  return takes_room(annotation) &&
         (shows_a_value || has_frame ||
          std::ranges::any_of(states.keys(), [&](auto state) { return !is_blank(states[state]); }));
}

bool is_hidden(const Node& annotation) {
  constexpr long long hidden_or_not_viewed = 2 + 32;
  return (annotation["/F"].integer() & hidden_or_not_viewed) != 0;
}

bool has_action(const Node& annotation) {
  return !annotation["/A"].is_null() || !annotation["/AA"].is_null();
}

std::optional<Place> place_of(const Node& annotation, const PageNode& page,
                              std::optional<std::size_t> index) {
  if (!takes_room(annotation)) {
    return std::nullopt;
  }
  const auto box = annotation["/Rect"].rectangle();
  return Place{page.geometry.number, box ? page.geometry.area_of(*box) : pdf::Area{0, 0, 1, 1},
               index, !box || is_unsteady(annotation)};
}

BorrowedResources::BorrowedResources(const Layout& layout) {
  for (const PageNode& page : layout.pages) {
    for (const Node& annotation : page.annotations) {
      for (const Node& stream : streams_of(annotation)) {
        if (stream["/Subtype"].name() != "/Image") {
          drawings_.push_back({stream["/Resources"], drawing_in(stream)});
        }
      }
    }
  }
}

bool BorrowedResources::contains(std::string_view kind, std::string_view name) const {
  return std::ranges::any_of(drawings_, [&](const Drawing& drawing) {
    return drawing.resources[kind][name].is_null() &&
           (!drawing.text || mentions(*drawing.text, name));
  });
}

bool mentions(std::string_view text, std::string_view name) {
  for (std::size_t start = 0; (start = text.find('/', start)) != std::string_view::npos; ++start) {
    const std::string_view word =
        text.substr(start, text.find_first_of(word_ends, start + 1) - start);
    if (word == name || word.find('#') != std::string_view::npos) {
      return true;
    }
  }
  return false;
}

}  // namespace belpic::evidence
