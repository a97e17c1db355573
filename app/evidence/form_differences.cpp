#include <algorithm>

#include "base/text.hpp"
#include "evidence/appearance.hpp"
#include "evidence/differences.hpp"

namespace belpic::evidence {
namespace {

/// Of an annotation: read-only and locked. Of a field: read-only.
constexpr std::uint64_t locking_bits_of(std::string_view key) {
  return key == "/F" ? 64 + 128 : 1;
}

void note_bits(const FieldNode& before, const FieldNode& after, Difference& difference) {
  const auto bits_of = [&key = difference.key](const FieldNode& field) {
    return static_cast<std::uint64_t>(key == "/Ff" ? field.flags : field.node[key].integer());
  };
  const auto is_sound = [&key = difference.key](const FieldNode& field) {
    return field.node[key].is_null() || field.node[key].as<long long>() != nullptr;
  };
  difference.bits_set =
      is_sound(before) && is_sound(after) ? bits_of(after) & ~bits_of(before) : ~0ULL;
  difference.bits_cleared = bits_of(before) & ~bits_of(after);
}

bool cannot_show(const Difference& difference) {
  const std::string& key = difference.key;
  if (key == "/F" || key == "/Ff") {
    return ((difference.bits_set | difference.bits_cleared) & ~locking_bits_of(key)) == 0;
  }
  return is_one_of(key, {"/Lock", "/StructParent", "/TU"});
}

bool is_plain_helvetica(const Node& font) {
  const auto is_plain = [](std::string_view key) {
    return is_one_of(key, {"/Type", "/Subtype", "/Name", "/BaseFont", "/Encoding"});
  };
  return font["/BaseFont"].name() == "/Helvetica" && font["/Subtype"].name() == "/Type1" &&
         (font["/Encoding"].is_null() || font["/Encoding"].name() == "/WinAnsiEncoding") &&
         std::ranges::all_of(font.keys(), is_plain);
}

bool is_usual_style(const Node& form) {
  const Node font = form["/DR"]["/Font"]["/Helv"];
  return trimmed(form["/DA"].text()) == "/Helv 0 Tf 0 g" &&
         (font.is_null() || is_plain_helvetica(font));
}

class FormComparison {
 public:
  FormComparison(Comparison& both, std::vector<Difference>& found) : both_(both), found_(found) {}

  void compare_fields() {
    for (std::size_t index = 0; index < both_.before.fields.size(); ++index) {
      if (const auto partner = both_.fields.became[index]) {
        compare_field(index, *partner);
      } else {
        add({.edit = Difference::Edit::removed}, index, std::nullopt);
      }
    }
    for (std::size_t index = 0; index < both_.after.fields.size(); ++index) {
      if (!both_.fields.came_from[index]) {
        add({.edit = Difference::Edit::added}, std::nullopt, index);
      }
    }
  }

  void compare_settings() {
    const Node& before = both_.before.form;
    const Node& after = both_.after.form;
    if (!are_dictionaries(before, after) && !both_.comparer.same("/AcroForm", before, after)) {
      return found_.push_back(
          {Difference::Part::catalogue, Difference::Edit::changed, "/AcroForm"});
    }
    std::vector<std::string_view> keys =
        both_.comparer.differing_keys(before, after, {"/Fields", "/DR"});
    if (before["/NeedAppearances"].is_true() == after["/NeedAppearances"].is_true()) {
      std::erase(keys, "/NeedAppearances");
    }
    if (!have_same_kids(before["/Fields"], after["/Fields"], Order::any)) {
      keys.emplace_back("/Fields");
    }
    if (are_dictionaries(before["/DR"], after["/DR"])) {
      compare_resources(before["/DR"], after["/DR"]);
    } else if (!both_.comparer.same("/DR", before["/DR"], after["/DR"])) {
      keys.emplace_back("/DR");
    }
    for (const std::string_view key : keys) {
      found_.push_back(Comparison::of_entry(Difference::Part::form, key, before, after));
      if (key == "/DA") {
        note_use(found_.back(), [](const FieldNode& one) { return one.text_style.is_null(); });
        found_.back().is_usual_default = is_usual_style(after);
      }
    }
  }

 private:
  enum class Order { same, any };

  static bool are_dictionaries(const Node& one, const Node& other) {
    return (one.is_null() || one.is_dictionary()) && (other.is_null() || other.is_dictionary());
  }

  void compare_field(std::size_t old_index, std::size_t index) {
    const FieldNode& before = both_.before.fields[old_index];
    const FieldNode& after = both_.after.fields[index];
    const Node& was = before.node;
    const Node& is = after.node;
    std::vector<std::string_view> keys = both_.comparer.differing_keys(was, is, {"/Kids"});
    if (!(was["/Kids"].is_array() && is["/Kids"].is_array()
              ? have_same_kids(was["/Kids"], is["/Kids"], Order::same)
              : both_.comparer.same("/Kids", was["/Kids"], is["/Kids"]))) {
      keys.emplace_back("/Kids");
    }
    if ((before.parent ? both_.fields.became[*before.parent] : std::nullopt) != after.parent) {
      keys.emplace_back("/Parent");
    }
    const bool has_new_value = !keys.empty() && !have_same_value(before, after);
    for (const std::string_view key : keys) {
      Difference difference = Comparison::of_entry(Difference::Part::field, key, was, is);
      difference.has_new_value = has_new_value;
      if (key == "/F" || key == "/Ff") {
        note_bits(before, after, difference);
      }
      if (key != "/V" || has_new_value) {
        add(std::move(difference), old_index, index);
      }
    }
  }

  /// A text is the same in any encoding.
  bool have_same_value(const FieldNode& before, const FieldNode& after) {
    const auto is_text = [](const FieldNode& one) { return !one.value.text().empty(); };
    if (is_text(before) && is_text(after)) {
      return before.value.text() == after.value.text();
    }
    return (!before.is_signature() && is_empty_value(before.value) &&
            is_empty_value(after.value)) ||
           both_.comparer.same("/V", before.value, after.value);
  }

  /// Apart from the fields that came or went, which are differences of their own.
  [[nodiscard]] bool have_same_kids(const Node& before, const Node& after, Order order) const {
    std::vector<std::size_t> kept;
    std::vector<std::size_t> now;
    for (const Node& kid : before.items()) {
      const auto found = both_.before.index_of_field.find(kid.identity());
      if (found != both_.before.index_of_field.end() && both_.fields.became[found->second]) {
        kept.push_back(*both_.fields.became[found->second]);
      }
    }
    for (const Node& kid : after.items()) {
      const auto found = both_.after.index_of_field.find(kid.identity());
      if (found == both_.after.index_of_field.end()) {
        continue;
      }
      if (both_.fields.came_from[found->second]) {
        now.push_back(found->second);
      }
    }
    if (order == Order::any) {
      std::ranges::sort(now);
      std::ranges::sort(kept);
    }
    return kept == now && junk_in(before, both_.before) == junk_in(after, both_.after);
  }

  static std::ptrdiff_t junk_in(const Node& list, const Layout& layout) {
    return std::ranges::count_if(list.items(), [&layout](const Node& kid) {
      return !kid.is_null() && !layout.index_of_field.contains(kid.identity());
    });
  }

  void add(Difference difference, std::optional<std::size_t> old_index,
           std::optional<std::size_t> index) {
    difference.part = Difference::Part::field;
    if (old_index) {
      difference.was = (old_facts_ ? *old_facts_ : old_facts_.emplace(both_.before)).of(*old_index);
    }
    if (index) {
      difference.is = both_.latest.facts.of(*index);
    }
    const bool draws = (difference.was && difference.was->draws) || (index && difference.is->draws);
    if (draws && !cannot_show(difference)) {
      difference.places = index ? difference.is->places : std::vector<Place>();
      if (difference.places.empty() && difference.was) {
        add_old_places(*difference.was, difference);
      }
    }
    found_.push_back(std::move(difference));
  }

  void add_old_places(const Field& was, Difference& difference) const {
    for (const Place& place : was.places) {
      if (const auto page = both_.pages.became[static_cast<std::size_t>(place.page - 1)]) {
        difference.places.push_back({static_cast<int>(*page) + 1, place.area});
      }
    }
  }

  void compare_resources(const Node& before, const Node& after) {
    for (const std::string_view kind : keys_of_either(before, after)) {
      const bool is_list = are_dictionaries(before[kind], after[kind]);
      if (!is_list && !both_.comparer.same("/DR", before[kind], after[kind])) {
        found_.push_back(
            Comparison::of_entry(Difference::Part::form_resource, kind, before, after));
        found_.back().is_in_use = kind != "/ProcSet";
      }
      for (const std::string_view name :
           is_list ? keys_of_either(before[kind], after[kind]) : std::vector<std::string_view>()) {
        if (!both_.comparer.same("/DR", before[kind][name], after[kind][name])) {
          found_.push_back(Comparison::of_entry(Difference::Part::form_resource, name, before[kind],
                                                after[kind]));
          note_use_of(kind, name, found_.back());
          found_.back().is_usual_default = name == "/Helv" && is_plain_helvetica(after[kind][name]);
        }
      }
    }
  }

  void note_use_of(std::string_view kind, std::string_view name, Difference& difference) {
    note_use(difference, [&](const FieldNode& field) {
      const Node style = field.text_style.is_null() ? both_.after.form["/DA"] : field.text_style;
      return kind == "/Font" && mentions(style.text(), name);
    });
    if ((borrowed_ ? *borrowed_ : borrowed_.emplace(both_.before)).contains(kind, name)) {
      difference.is_in_use = true;
    }
  }

  /// By the signed widgets whose text viewers draw themselves.
  template <class Test>
  void note_use(Difference& difference, Test uses_it) {
    const bool are_all_redrawn = both_.before.form["/NeedAppearances"].is_true();
    for (std::size_t index = 0; index < both_.before.fields.size(); ++index) {
      const FieldNode& field = both_.before.fields[index];
      const bool has_text = !is_empty_value(field.value) || !field.node["/MK"]["/CA"].is_null() ||
                            !field.node["/Opt"].is_null();
      const auto partner = both_.fields.became[index];
      if (partner && !field.is_signature() && has_text && field.node["/Kids"].is_null() &&
          (are_all_redrawn || field.node["/AP"]["/N"].is_null()) && uses_it(field)) {
        difference.is_in_use = true;
        std::ranges::copy(both_.latest.facts.of(*partner)->places,
                          std::back_inserter(difference.places));
      }
    }
  }

  Comparison& both_;
  std::vector<Difference>& found_;
  std::optional<FieldFacts> old_facts_;
  std::optional<BorrowedResources> borrowed_;
};

}  // namespace

void compare_form(Comparison& both, std::vector<Difference>& found) {
  FormComparison form(both, found);
  form.compare_fields();
  form.compare_settings();
}

}  // namespace belpic::evidence
