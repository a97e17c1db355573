#pragma once

#include <functional>
#include <set>

#include "belpic/bytes.hpp"
#include "pdf/document.hpp"

namespace belpic::verifying {

using Ids = std::set<pdf::ObjectId>;
using Keys = std::initializer_list<std::string_view>;

/// Hands over a stream's data with its filters undone. False if that cannot be done. Throws
/// `PastLimit` beyond `limit` bytes.
bool decode_stream(const pdf::PdfObject& stream, std::size_t limit,
                   const std::function<void(ByteView)>& take);

/// Which objects refer to which, carried from one revision to the next. It tells what an update
/// cannot have touched, so that each object is read once however many signatures follow.
class References {
 public:
  /// Reads all that can be reached from the trailer and is new, or among `changed`.
  void learn(pdf::PdfDocument& document, const Ids& changed);

  /// The changed objects, and all that lead to one. A link back to one of `settled` does not count.
  [[nodiscard]] Ids affected_by(const Ids& changed, const Ids& settled) const;

 private:
  Ids known_;
  std::map<pdf::ObjectId, Ids> referrers_;
  std::map<pdf::ObjectId, Ids> backlinks_;
  Ids with_null_;  ///< Some qpdf versions read a reference to a missing object as a plain null.
};

/// Compares the values of two revisions, whatever their objects' numbers.
///
/// Pages, fields and the catalogue are *anchors*: each is compared once, by rules that allow some
/// things, and elsewhere it only has to be the same one. But where a page draws from an anchor
/// nothing is allowed, since a thing is allowed only if every path to it is.
class Comparer {
 public:
  Comparer(const pdf::PdfDocument& before, const pdf::PdfDocument& after);

  [[nodiscard]] const Ids& changed() const { return changed_; }

  // First these, and then `begin`.
  void anchor(const pdf::PdfObject& before, const pdf::PdfObject& after);
  void note_new_widget(const pdf::PdfObject& widget) { new_widgets_.insert(widget.getObjGen()); }
  void begin(const References& references);

  [[nodiscard]] bool is_new_widget(const pdf::PdfObject& object) const;
  [[nodiscard]] bool are_partners(pdf::ObjectId before, pdf::ObjectId after) const;
  [[nodiscard]] bool is_untouched(const pdf::PdfObject& before, const pdf::PdfObject& after) const;

  /// For the values of this key.
  [[nodiscard]] bool same(const std::string& key, const pdf::PdfObject& before,
                          const pdf::PdfObject& after);

  /// The keys of two dictionaries whose values differ, but for `ignored`.
  [[nodiscard]] std::vector<std::string> differences(const pdf::PdfObject& before,
                                                     const pdf::PdfObject& after, Keys ignored);

 private:
  enum class Use { plain, drawn, structure };

  struct Pair {
    pdf::PdfObject before;
    pdf::PdfObject after;
    std::string key;
    Use use = Use::plain;
  };

  [[nodiscard]] static Use use_under(const std::string& key, Use above);
  [[nodiscard]] bool step(Pair pair, std::vector<Pair>& waiting);
  [[nodiscard]] bool step_streams(Pair& pair, std::vector<Pair>& waiting) const;
  [[nodiscard]] bool step_lists(const Pair& pair, std::vector<Pair>& waiting) const;
  static void step_entries(const Pair& pair, Keys ignored, std::vector<Pair>& waiting);
  [[nodiscard]] bool is_entry_for_new_widget(const pdf::PdfObject& entry) const;

  Ids changed_;
  Ids affected_;
  Ids new_widgets_;
  std::map<pdf::ObjectId, pdf::ObjectId> partners_;
  std::set<std::tuple<pdf::ObjectId, pdf::ObjectId, Use>> seen_;
};

}  // namespace belpic::verifying
