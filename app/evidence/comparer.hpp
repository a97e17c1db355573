#pragma once

#include <set>

#include "evidence/references.hpp"

namespace belpic::evidence {

using Keys = std::initializer_list<std::string_view>;

/// Says whether the values of two revisions are the same, whatever their objects' numbers. It
/// allows nothing.
///
/// Pages, fields, annotations and the catalogue are *parts*: each is compared once, key by key, and
/// elsewhere it only has to be the same one. But where a page draws from a part, its value counts
/// there too, since a thing is allowed only if every path to it is.
class Comparer {
 public:
  /// Any key of a note may change, so a page could draw with it even through a link back. Of the
  /// other parts, no key that may change means anything to a font or a pattern.
  enum class Kind { note, other };

  void pair(const pdf::Node& before, const pdf::Node& after, Kind kind = Kind::other);
  /// Once the pages and fields are paired, and before anything is compared.
  void begin(const References& references, const pdf::Ids& changed);

  [[nodiscard]] const pdf::Value* partner_of(const pdf::Node& before) const;
  [[nodiscard]] bool is_untouched(const pdf::Node& before, const pdf::Node& after) const;

  /// For the values of this key.
  [[nodiscard]] bool same(std::string_view key, const pdf::Node& before, const pdf::Node& after);

  /// The keys of two dictionaries whose values differ, but for those that the caller compares.
  [[nodiscard]] std::vector<std::string_view> differing_keys(const pdf::Node& before,
                                                             const pdf::Node& after,
                                                             Keys apart = {});

 private:
  struct Pair {
    pdf::Node before;
    pdf::Node after;
    std::string_view key;
    bool is_drawn = false;
  };
  struct Partner {
    const pdf::Value* value = nullptr;
    Kind kind = Kind::other;
  };
  using Visit = std::tuple<pdf::ObjectId, pdf::ObjectId, bool>;

  [[nodiscard]] bool step(const Pair& pair, std::vector<Pair>& waiting,
                          std::set<Visit>& assumed) const;
  [[nodiscard]] static bool step_streams(const Pair& pair, std::vector<Pair>& waiting);
  static void step_entries(const Pair& pair, Keys apart, std::vector<Pair>& waiting);

  std::unordered_map<const pdf::Value*, Partner> partners_;
  pdf::Ids settled_;
  pdf::Ids affected_;
  std::set<Visit> known_same_;
};

/// Of both, in order.
[[nodiscard]] std::vector<std::string_view> keys_of_either(const pdf::Node& one,
                                                           const pdf::Node& other);

[[nodiscard]] bool is_one_of(std::string_view key, Keys keys);

}  // namespace belpic::evidence
