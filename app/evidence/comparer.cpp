#include "evidence/comparer.hpp"

#include <algorithm>

namespace belpic::evidence {
namespace {

using pdf::Node;
using pdf::Value;

bool is_drawn_from(std::string_view key) {
  return is_one_of(key, {"/Resources", "/Contents", "/Group", "/AP", "/MK", "/DR", "/OC",
                         "/OCProperties", "/OutputIntents"});
}

/// Writers turn 595 into 595.0, but readers ignore flags or a count with a decimal point.
bool may_be_real(std::string_view key) {
  return is_one_of(key, {"", "/CA", "/ca", "/LW", "/ML", "/UserUnit", "/W", "/LL", "/LLE", "/I"});
}

bool same_scalar(std::string_view key, const Node& before, const Node& after) {
  if (before.is_null() || after.is_null()) {
    return before.is_null() && after.is_null();
  }
  if (before.identity()->data.index() != after.identity()->data.index()) {
    return before.number() && before.number() == after.number() && may_be_real(key);
  }
  if (const auto* const string = before.as<Value::String>()) {
    return string->bytes == after.as<Value::String>()->bytes;
  }
  return before.integer() == after.integer() && before.number() == after.number() &&
         before.name() == after.name() && before.is_true() == after.is_true();
}

}  // namespace

bool is_one_of(std::string_view key, Keys keys) {
  return std::ranges::count(keys, key) != 0;
}

std::vector<std::string_view> keys_of_either(const Node& one, const Node& other) {
  std::vector<std::string_view> keys;
  std::ranges::set_union(one.keys(), other.keys(), std::back_inserter(keys));
  return keys;
}

void Comparer::pair(const Node& before, const Node& after, Kind kind) {
  if (before.is_dictionary() && after.is_dictionary() &&
      partners_.try_emplace(before.identity(), Partner{after.identity(), kind}).second &&
      before.id() == after.id()) {
    settled_.insert(before.id());
  }
}

void Comparer::begin(const References& references, const pdf::Ids& changed) {
  affected_ = references.affected_by(changed, settled_);
}

const Value* Comparer::partner_of(const Node& before) const {
  const auto found = partners_.find(before.identity());
  return found != partners_.end() ? found->second.value : nullptr;
}

bool Comparer::is_untouched(const Node& before, const Node& after) const {
  return before.id().isIndirect() && before.id() == after.id() && !affected_.contains(before.id());
}

bool Comparer::same(std::string_view key, const Node& before, const Node& after) {
  std::set<Visit> assumed;
  for (std::vector<Pair> waiting{{before, after, key, is_drawn_from(key)}}; !waiting.empty();) {
    const Pair pair = waiting.back();
    waiting.pop_back();
    if (!step(pair, waiting, assumed)) {
      return false;
    }
  }
  known_same_.merge(assumed);
  return true;
}

std::vector<std::string_view> Comparer::differing_keys(const Node& before, const Node& after,
                                                       Keys apart) {
  std::vector<std::string_view> keys =
      is_untouched(before, after) ? std::vector<std::string_view>() : keys_of_either(before, after);
  std::erase_if(keys, [&](std::string_view key) {
    return is_one_of(key, apart) || same(key, before[key], after[key]);
  });
  return keys;
}

bool Comparer::step(const Pair& pair, std::vector<Pair>& waiting, std::set<Visit>& assumed) const {
  const Node& before = pair.before;
  const Node& after = pair.after;
  if (is_untouched(before, after)) {
    return true;
  }
  if (const auto part = partners_.find(before.identity());
      part != partners_.end() &&
      (!pair.is_drawn || (is_backlink(pair.key) && part->second.kind != Kind::note))) {
    return part->second.value == after.identity();
  }
  if (const Visit visit(before.id(), after.id(), pair.is_drawn);
      before.id().isIndirect() && after.id().isIndirect() &&
      (known_same_.contains(visit) || !assumed.insert(visit).second)) {
    return true;
  }
  if (before.stream() != nullptr || after.stream() != nullptr) {
    return step_streams(pair, waiting);
  }
  if (before.is_dictionary() && after.is_dictionary()) {
    step_entries(pair, {}, waiting);
    return true;
  }
  if (!before.is_array() || !after.is_array()) {
    return same_scalar(pair.key, before, after);
  }
  const std::vector<Node> old_items = before.items();
  const std::vector<Node> items = after.items();
  const std::string_view key = pair.key == "/Differences" ? pair.key : "";
  for (std::size_t index = 0; index < std::min(old_items.size(), items.size()); ++index) {
    waiting.push_back({old_items[index], items[index], key, pair.is_drawn});
  }
  return old_items.size() == items.size();
}

bool Comparer::step_streams(const Pair& pair, std::vector<Pair>& waiting) {
  const pdf::StreamData* const before = pair.before.stream();
  const pdf::StreamData* const after = pair.after.stream();
  if (before == nullptr || after == nullptr) {
    return false;
  }
  if (before == after ||
      (!before->raw_digest().empty() && before->raw_digest() == after->raw_digest())) {
    step_entries(pair, {}, waiting);
    return true;
  }
  step_entries(pair, {"/Length", "/Filter", "/DecodeParms", "/DL"}, waiting);
  return !before->decoded_digest().empty() && before->decoded_digest() == after->decoded_digest();
}

void Comparer::step_entries(const Pair& pair, Keys apart, std::vector<Pair>& waiting) {
  for (const std::string_view key : keys_of_either(pair.before, pair.after)) {
    if (!is_one_of(key, apart)) {
      waiting.push_back(
          {pair.before[key], pair.after[key], key, pair.is_drawn || is_drawn_from(key)});
    }
  }
}

}  // namespace belpic::evidence
