#include "pdf/revision.hpp"

#include <algorithm>
#include <cmath>

#include "pdf/damage.hpp"

namespace belpic::pdf {
namespace {

bool holds_null(const Value& value) {
  bool is_found = false;
  value.for_each_leaf([&is_found](std::string_view, const Value& leaf) {
    is_found = is_found || std::holds_alternative<std::monostate>(leaf.data);
  });
  return is_found;
}

}  // namespace

Node::Node(Revision& revision, const Value& value) : revision_(&revision), value_(&value) {
  if (const auto* const target = as<ObjectId>()) {
    id_ = *target;
    value_ = &revision.object(id_);
  }
  if (as<std::monostate>() != nullptr) {
    value_ = nullptr;
  }
}

Node Node::operator[](std::string_view key) const {
  if (const auto* const dictionary = as<Value::Dictionary>()) {
    const auto found = std::ranges::lower_bound(dictionary->entries, key, {}, &Value::Entry::key);
    if (found != dictionary->entries.end() && found->key == key) {
      return {*revision_, found->value};
    }
  }
  return {};
}

std::vector<std::string_view> Node::keys() const {
  std::vector<std::string_view> all;
  if (const auto* const dictionary = as<Value::Dictionary>()) {
    for (const Value::Entry& entry : dictionary->entries) {
      all.emplace_back(entry.key);
    }
  }
  return all;
}

std::vector<Node> Node::items() const {
  std::vector<Node> all;
  if (const auto* const array = as<Value::Array>()) {
    for (const Value& item : *array) {
      // NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): only a null node has no revision
      all.emplace_back(*revision_, item);
    }
  }
  return all;
}

bool Node::is_dictionary() const {
  return as<Value::Dictionary>() != nullptr && stream() == nullptr;
}

long long Node::integer(long long otherwise) const {
  const auto* const whole = as<long long>();
  return whole != nullptr ? *whole : otherwise;
}

std::optional<double> Node::number() const {
  if (const auto* const real = as<double>()) {
    return *real;
  }
  return as<long long>() != nullptr ? std::optional(static_cast<double>(integer())) : std::nullopt;
}

std::string_view Node::name() const {
  const auto* const name = as<Value::Name>();
  return name != nullptr ? std::string_view(name->text) : std::string_view();
}

std::string Node::text() const {
  const auto* const string = as<Value::String>();
  if (string == nullptr) {
    return {};
  }
  const auto is_plain = [](char letter) { return letter >= ' ' && letter <= '~'; };
  return std::ranges::all_of(string->bytes, is_plain)
             ? string->bytes
             : string_of(PdfObject::newString(string->bytes));
}

std::optional<Box> Node::rectangle() const {
  std::vector<double> numbers;
  for (const Node& item : items()) {
    numbers.push_back(item.number().value_or(NAN));
  }
  if (numbers.size() != 4 || !std::isfinite(numbers[0] * numbers[1] * numbers[2] * numbers[3])) {
    return std::nullopt;
  }
  return Box{std::min(numbers[0], numbers[2]), std::min(numbers[1], numbers[3]),
             std::max(numbers[0], numbers[2]), std::max(numbers[1], numbers[3])};
}

const StreamData* Node::stream() const {
  const auto* const dictionary = as<Value::Dictionary>();
  return dictionary != nullptr ? dictionary->stream.get() : nullptr;
}

Revision::Revision(PdfDocument& document)
    : document_(document),
      trailer_(Value::of(document.trailer())),
      is_damaged_(document.soundness() == Soundness::damaged) {}

Revision::Revision(PdfDocument& document, Revision& latest) : Revision(document) {
  latest_ = &latest;
  const std::vector<ObjectId> moved = document.objects_moved_in(latest.document_);
  changed_.insert(moved.begin(), moved.end());
  // Newer versions of qpdf read a reference to an object that has been freed as a plain null.
  if (std::ranges::any_of(moved,
                          [&](ObjectId id) { return !latest.document_.table().contains(id); })) {
    for (const auto& [id, entry] : document.table()) {
      if (!latest.objects_.contains(id) || holds_null(latest.objects_.at(id))) {
        changed_.insert(id);
      }
    }
  }
}

const Value& Revision::object(ObjectId id) {
  return latest_ == nullptr || changed_.contains(id) ? own_object(id) : latest_->own_object(id);
}

const Value& Revision::own_object(ObjectId id) {
  const auto [place, is_new] = objects_.try_emplace(id);
  Value& value = place->second;
  if (is_new && document_.table().contains(id)) {
    const bool has_thrown = damage_in([&] { value = Value::of(document_.object(id)); }).has_value();
    const Soundness soundness = document_.soundness();
    // qpdf lets a table of objects hide the object whose number it bears.
    const auto* const dictionary = std::get_if<Value::Dictionary>(&value.data);
    const bool is_table =
        dictionary != nullptr && dictionary->stream && document_.object(id).isStreamOfType("/XRef");
    is_damaged_ = is_damaged_ || has_thrown || soundness == Soundness::damaged || is_table;
    if (soundness == Soundness::has_repeated_key) {
      with_repeated_keys_.insert(id);
    }
  }
  return value;
}

}  // namespace belpic::pdf
