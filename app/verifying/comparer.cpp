#include "verifying/comparer.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "crypto/digest.hpp"
#include "pdf/limits.hpp"

namespace belpic::verifying {
namespace {

using namespace pdf;

constexpr std::size_t max_decoded_size = std::size_t{256} << 20U;

bool is_one_of(std::string_view key, Keys keys) {
  return std::ranges::count(keys, key) != 0;
}

/// An anchor under such a name could be a font or a pattern, but none of the keys that may change
/// in it means anything to those.
bool is_backlink(std::string_view key) {
  return is_one_of(key, {"/P", "/Parent", "/Pg", "/Data"});
}

class Sink : public Pipeline {
 public:
  Sink(std::size_t limit, std::function<void(ByteView)> take)
      : Pipeline("stream", nullptr), room_(limit), take_(std::move(take)) {}

  void write(const unsigned char* data, std::size_t size) override {
    check_time();
    is_over_ = is_over_ || size > room_;
    require_room();
    room_ -= size;
    take_({data, size});
  }
  void finish() override {}

  /// qpdf swallows what `write` throws.
  void require_room() const {
    if (is_over_) {
      throw PastLimit(sentence("a compressed part of it grows past the limit"));
    }
  }

 private:
  std::size_t room_;
  bool is_over_ = false;
  std::function<void(ByteView)> take_;
};

bool pipe_stream(PdfObject stream, qpdf_stream_decode_level_e level, Sink sink) {
  bool is_decoded = false;
  const bool is_read =
      stream.isStream() && stream.pipeStreamData(&sink, &is_decoded, 0, level, true);
  sink.require_room();
  return is_read && (level == qpdf_dl_none || is_decoded || entry_of(stream, "/Filter").isNull());
}

bool have_same_data(const PdfObject& before, const PdfObject& after,
                    qpdf_stream_decode_level_e level) {
  const auto digest_of_data = [level](const PdfObject& stream) {
    crypto::Hasher hasher(crypto::Hash::sha256);
    const std::size_t limit = level == qpdf_dl_none ? SIZE_MAX : max_decoded_size;
    return pipe_stream(stream, level, {limit, [&hasher](ByteView part) { hasher.update(part); }})
               ? hasher.finish()
               : Bytes();
  };
  const Bytes digest = digest_of_data(before);
  return !digest.empty() && digest == digest_of_data(after);
}

bool same_place(const QPDFXRefEntry& one, const QPDFXRefEntry& other) {
  return one.getType() == other.getType() &&
         (one.getType() == 1 ? one.getOffset() == other.getOffset()
                             : one.getObjStreamNumber() == other.getObjStreamNumber() &&
                                   one.getObjStreamIndex() == other.getObjStreamIndex());
}

bool same_scalar(PdfObject before, PdfObject after) {
  if (before.isNumber() && after.isNumber()) {
    return before.isInteger() && after.isInteger()
               ? before.getIntValue() == after.getIntValue()
               : before.getNumericValue() == after.getNumericValue();
  }
  return before.getTypeCode() == after.getTypeCode() &&
         before.unparseResolved() == after.unparseResolved();
}

/// The structure tree writes one kid with or without brackets.
std::vector<PdfObject> as_list(PdfObject value) {
  return value.isArray() || value.isNull() ? items_of(value) : std::vector{value};
}

}  // namespace

bool decode_stream(const PdfObject& stream, std::size_t limit,
                   const std::function<void(ByteView)>& take) {
  return pipe_stream(stream, qpdf_dl_specialized, {limit, take});
}

void References::learn(PdfDocument& document, const Ids& changed) {
  struct Part {
    PdfObject value;
    ObjectId owner;
  };
  std::vector<Part> waiting{{document.trailer(), {}}};
  for (const ObjectId id : changed) {
    if (known_.contains(id)) {
      waiting.push_back({document.object(id), id});
    }
  }
  const auto follow = [&](const PdfObject& value, ObjectId owner, std::string_view key) {
    if (!value.isIndirect()) {
      return waiting.push_back({value, owner});
    }
    const ObjectId id = value.getObjGen();
    (is_backlink(key) ? backlinks_ : referrers_)[id].insert(owner);
    if (known_.insert(id).second) {
      waiting.push_back({value, id});
    }
  };
  while (!waiting.empty()) {
    Part part = std::move(waiting.back());
    waiting.pop_back();
    if (part.value.isNull() && !part.value.isIndirect()) {
      with_null_.insert(part.owner);
    }
    for (const PdfObject& item : items_of(part.value)) {
      follow(item, part.owner, "");
    }
    for (const auto& [key, value] : all_entries_of(part.value)) {
      follow(value, part.owner, key);
    }
  }
}

Ids References::affected_by(const Ids& changed, const Ids& settled) const {
  Ids affected;
  std::vector<ObjectId> waiting(changed.begin(), changed.end());
  waiting.insert(waiting.end(), with_null_.begin(), with_null_.end());
  const auto add_from = [&waiting](const std::map<ObjectId, Ids>& links, ObjectId id) {
    if (const auto found = links.find(id); found != links.end()) {
      waiting.insert(waiting.end(), found->second.begin(), found->second.end());
    }
  };
  while (!waiting.empty()) {
    const ObjectId id = waiting.back();
    waiting.pop_back();
    if (affected.insert(id).second) {
      add_from(referrers_, id);
      if (!settled.contains(id)) {
        add_from(backlinks_, id);
      }
    }
  }
  return affected;
}

Comparer::Comparer(const PdfDocument& before, const PdfDocument& after) {
  auto old = before.table().begin();
  for (const auto& [id, entry] : after.table()) {
    for (; old != before.table().end() && old->first < id; ++old) {
      changed_.insert(old->first);
    }
    const bool was_there = old != before.table().end() && old->first == id;
    if (!was_there || !same_place(old->second, entry)) {
      changed_.insert(id);
    }
    old = was_there ? std::next(old) : old;
  }
  for (; old != before.table().end(); ++old) {
    changed_.insert(old->first);
  }
  // An object stream can be redefined under objects whose own entries stay.
  for (const auto& [id, entry] : after.table()) {
    if (entry.getType() == 2 && changed_.contains(ObjectId(entry.getObjStreamNumber(), 0))) {
      changed_.insert(id);
    }
  }
}

void Comparer::anchor(const PdfObject& before, const PdfObject& after) {
  if (before.isIndirect() && after.isIndirect()) {
    partners_[before.getObjGen()] = after.getObjGen();
  }
}

void Comparer::begin(const References& references) {
  Ids settled;
  for (const auto& [before, after] : partners_) {
    if (before == after) {
      settled.insert(settled.end(), before);
    }
  }
  affected_ = references.affected_by(changed_, settled);
}

bool Comparer::is_new_widget(const PdfObject& object) const {
  return object.isIndirect() && new_widgets_.contains(object.getObjGen());
}

bool Comparer::are_partners(ObjectId before, ObjectId after) const {
  const auto found = partners_.find(before);
  return found != partners_.end() ? found->second == after
                                  : !before.isIndirect() && !after.isIndirect();
}

bool Comparer::is_untouched(const PdfObject& before, const PdfObject& after) const {
  return before.isIndirect() && before.getObjGen() == after.getObjGen() &&
         !affected_.contains(before.getObjGen());
}

bool Comparer::same(const std::string& key, const PdfObject& before, const PdfObject& after) {
  std::vector<Pair> waiting{{before, after, key, use_under(key, Use::plain)}};
  while (!waiting.empty()) {
    Pair pair = std::move(waiting.back());
    waiting.pop_back();
    if (!step(std::move(pair), waiting)) {
      seen_.clear();  // Some of those were only assumed to be the same.
      return false;
    }
  }
  return true;
}

std::vector<std::string> Comparer::differences(const PdfObject& before, const PdfObject& after,
                                               Keys ignored) {
  std::vector<std::string> keys;
  if (is_untouched(before, after)) {
    return keys;
  }
  std::vector<Pair> entries;
  step_entries({before, after}, ignored, entries);
  for (const Pair& entry : entries) {
    if (!same(entry.key, entry.before, entry.after)) {
      keys.push_back(entry.key);
    }
  }
  return keys;
}

Comparer::Use Comparer::use_under(const std::string& key, Use above) {
  if (above == Use::drawn || is_one_of(key, {"/Resources", "/Contents", "/Group", "/AP", "/MK",
                                             "/DR", "/OC", "/OCProperties", "/OutputIntents"})) {
    return Use::drawn;
  }
  return is_one_of(key, {"/StructTreeRoot", "/SE"}) ? Use::structure : above;
}

bool Comparer::step(Pair pair, std::vector<Pair>& waiting) {
  check_time();
  if (is_untouched(pair.before, pair.after)) {
    return true;
  }
  const ObjectId id = pair.before.getObjGen();
  if (partners_.contains(id) && (pair.use != Use::drawn || is_backlink(pair.key))) {
    return are_partners(id, pair.after.getObjGen());
  }
  if (id.isIndirect() && pair.after.isIndirect() &&
      !seen_.emplace(id, pair.after.getObjGen(), pair.use).second) {
    return true;
  }
  if (pair.before.isStream() && pair.after.isStream()) {
    return step_streams(pair, waiting);
  }
  if ((pair.before.isArray() && pair.after.isArray()) ||
      (pair.use == Use::structure && pair.key == "/K")) {
    return step_lists(pair, waiting);
  }
  if (!pair.before.isDictionary() || !pair.after.isDictionary()) {
    return same_scalar(pair.before, pair.after);
  }
  pair.use == Use::structure ? step_entries(pair, {"/ParentTreeNextKey", "/Limits"}, waiting)
                             : step_entries(pair, {}, waiting);
  return true;
}

bool Comparer::step_streams(Pair& pair, std::vector<Pair>& waiting) const {
  const bool is_in_place = pair.before.getObjGen() == pair.after.getObjGen() &&
                           !changed_.contains(pair.before.getObjGen());
  if (is_in_place || have_same_data(pair.before, pair.after, qpdf_dl_none)) {
    step_entries(pair, {}, waiting);
    return true;
  }
  step_entries(pair, {"/Length", "/Filter", "/DecodeParms", "/DL"}, waiting);
  return have_same_data(pair.before, pair.after, qpdf_dl_specialized);
}

bool Comparer::step_lists(const Pair& pair, std::vector<Pair>& waiting) const {
  const std::vector<PdfObject> before = as_list(pair.before);
  std::vector<PdfObject> after;
  const bool may_grow = pair.use == Use::structure && is_one_of(pair.key, {"/K", "/Nums"});
  for (const PdfObject& item : as_list(pair.after)) {
    if (!may_grow || !is_entry_for_new_widget(item)) {
      after.push_back(item);
    } else if (pair.key == "/Nums" && !after.empty()) {
      after.pop_back();  // its number
    }
  }
  for (std::size_t index = 0; index < std::min(before.size(), after.size()); ++index) {
    waiting.push_back({before[index], after[index], "", pair.use});
  }
  return before.size() == after.size();
}

void Comparer::step_entries(const Pair& pair, Keys ignored, std::vector<Pair>& waiting) {
  std::map<std::string, Pair> both;
  const PdfObject null = PdfObject::newNull();
  for (const auto& [key, value] : all_entries_of(pair.before)) {
    both.emplace(key, Pair{value, null, key, use_under(key, pair.use)});
  }
  for (const auto& [key, value] : all_entries_of(pair.after)) {
    both.emplace(key, Pair{null, null, key, use_under(key, pair.use)}).first->second.after = value;
  }
  for (auto& [key, entry] : both) {
    if (!is_one_of(key, ignored)) {
      waiting.push_back(std::move(entry));
    }
  }
}

/// A reference to the widget, or an element that holds nothing else.
bool Comparer::is_entry_for_new_widget(const PdfObject& entry) const {
  const auto refers = [this](const PdfObject& one) { return is_new_widget(entry_of(one, "/Obj")); };
  const std::vector<PdfObject> kids = as_list(entry_of(entry, "/K"));
  return kids.empty() ? refers(entry) : std::ranges::all_of(kids, refers);
}

}  // namespace belpic::verifying
