#include "pdf/document.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <set>

#include <unistd.h>

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::pdf {
namespace {

constexpr int max_tree_depth = 64;

/// Visits a tree of /Kids in order, until `visit` says that it is done. `Inherited` is what a node
/// hands down, and `visit` changes its copy.
template <class Inherited, class Visit>
void walk_tree(const std::vector<PdfObject>& roots, Visit visit) {
  struct Step {
    PdfObject node;
    Inherited inherited;
    int depth;
  };
  std::vector<Step> waiting;
  const auto add = [&waiting](const std::vector<PdfObject>& nodes, const Inherited& inherited,
                              int depth) {
    std::for_each(nodes.rbegin(), nodes.rend(), [&](const PdfObject& node) {
      waiting.push_back({node, inherited, depth});
    });
  };
  std::set<QPDFObjGen> seen;
  for (add(roots, {}, 0); !waiting.empty();) {
    Step step = std::move(waiting.back());
    waiting.pop_back();
    if (step.depth > max_tree_depth) {
      throw_damaged(sentence("a tree is deeper than the limit of 64"));
    }
    if (!step.node.isDictionary() ||
        (step.node.isIndirect() && !seen.insert(step.node.getObjGen()).second)) {
      continue;
    }
    if (visit(step.node, step.inherited)) {
      return;
    }
    add(items_of(entry_of(step.node, "/Kids")), step.inherited, step.depth + 1);
  }
}

/// Whether a warning of qpdf is about a slip that common producers make and all readers read alike.
bool is_harmless(std::string_view warning) {
  constexpr std::string_view duplicate = "dictionary has duplicated key ";
  if (warning.starts_with(duplicate)) {
    // With two of these, the signer may have been shown another document than the one we see.
    const auto decisive = split(
        "/Root /Prev /Pages /Kids /Contents /Resources /MediaBox /CropBox "
        "/Annots /AcroForm /Fields /V /Perms",
        " ");
    const std::string_view rest = warning.substr(duplicate.size());
    return std::ranges::count(decisive, rest.substr(0, rest.find(';'))) == 0;
  }
  constexpr auto slips = std::to_array<std::string_view>({
      "reported number of objects",
      "object has offset 0",
      "input stream is complete but output may still be valid",  // a flushed, unended deflate
      "accepting invalid xref table entry",                      // its spaces or line end
      "extraneous whitespace seen before xref",
      "stream keyword followed by",
  });
  return std::ranges::any_of(slips,
                             [&](std::string_view slip) { return warning.starts_with(slip); });
}

}  // namespace

PdfObject entry_of(PdfObject dictionary, const std::string& key) {
  return dictionary.isDictionary() ? dictionary.getKey(key) : PdfObject::newNull();
}

std::vector<PdfObject> items_of(PdfObject array) {
  return array.isArray() ? array.getArrayAsVector() : std::vector<PdfObject>();
}

void throw_damaged(const std::string& detail) {
  throw Error(ErrorCode::bad_input,
              sentence("the PDF is damaged ({}); save it anew, or repair it with qpdf", {detail}));
}

PdfDocument::PdfDocument(const Descriptor& file)
    : size_(static_cast<std::uint64_t>(lseek(file.get(), 0, SEEK_END))) {
  constexpr std::size_t end_size = 1054;
  const std::string end = read_at(file, size_ - std::min<std::uint64_t>(size_, end_size), end_size);
  const std::size_t keyword = end.rfind("startxref");
  if (read_at(file, 0, 5) != "%PDF-" || keyword == std::string::npos) {
    throw_damaged(sentence("it does not start or end as one"));
  }
  const std::string_view number =
      trimmed(std::string_view(end).substr(keyword + std::string_view("startxref").size()));
  std::from_chars(number.data(), number.data() + number.size(), last_section_);

  pdf_.setAttemptRecovery(false);
  pdf_.setSuppressWarnings(true);
  bool needs_password = false;
  try {
    pdf_.processFile(path_of(file).c_str());
  } catch (const QPDFExc& error) {
    needs_password =
        error.getErrorCode() == qpdf_e_password || error.getErrorCode() == qpdf_e_unsupported;
    if (!needs_password) {
      throw;
    }
  }
  if (needs_password || pdf_.isEncrypted()) {
    throw Error(
        ErrorCode::bad_input,
        sentence("the PDF is encrypted; save a copy without its protection, and sign that"));
  }
  has_classic_table_ = trimmed(read_at(file, last_section_, 64)).starts_with("xref");
  check_offsets(file);
}

std::vector<FormField> PdfDocument::fields() {
  std::vector<FormField> found;
  walk_tree<FormField>(items_of(entry_of(entry_of(catalogue(), "/AcroForm"), "/Fields")),
                       [&](PdfObject node, FormField& field) {
                         if (PdfObject type = node.getKey("/FT"); type.isName()) {
                           field.is_signature = type.getName() == "/Sig";
                         }
                         if (PdfObject name = node.getKey("/T"); name.isString()) {
                           field.name += (field.name.empty() ? "" : ".") + name.getUTF8Value();
                           field.object = node;
                           found.push_back(field);
                         }
                         return false;
                       });
  return found;
}

std::optional<Page> PdfDocument::find_page(const std::function<bool(const Page&)>& is_wanted) {
  std::optional<Page> found;
  int count = 0;
  walk_tree<Page>({entry_of(catalogue(), "/Pages")}, [&](PdfObject node, Page& page) {
    for (const char* const key : {"/MediaBox", "/CropBox"}) {
      page.box = node.getKey(key).isRectangle() ? node.getKey(key).getArrayAsRectangle() : page.box;
    }
    if (PdfObject turn = node.getKey("/Rotate"); turn.isInteger()) {
      page.degrees = static_cast<int>((turn.getIntValue() / 90 % 4 + 4) % 4) * 90;
    }
    if (!node.hasKey("/Kids")) {
      page.object = node;
      page.number = ++count;
      found = is_wanted(page) ? std::optional(page) : std::nullopt;
    }
    return found.has_value();
  });
  return found;
}

void PdfDocument::require_no_damage() {
  for (const QPDFExc& warning : pdf_.getWarnings()) {
    if (!is_harmless(warning.getMessageDetail())) {
      throw_damaged(warning.getMessageDetail());
    }
  }
}

// Reading every object would take memory; seeing that each is where the table says takes none.
void PdfDocument::check_offsets(const Descriptor& file) {
  constexpr int most_objects = 8'388'607;  // the standard's own limit
  PdfObject declared = entry_of(trailer(), "/Size");
  long long free_number = declared.isInteger() ? declared.getIntValue() : 1;
  for (const auto& [id, entry] : pdf_.getXRefTable()) {
    free_number = std::max(free_number, id.getObj() + 1LL);
    if (entry.getType() != 1 || entry.getOffset() == 0) {
      continue;
    }
    const std::string start = read_at(file, static_cast<std::uint64_t>(entry.getOffset()), 32);
    const auto words = split(start, " \t\r\n");
    if (words.empty() || parse_decimal(words.front()) != id.getObj()) {
      throw_damaged(
          sentence("object {} is not where its table says", {std::to_string(id.getObj())}));
    }
  }
  if (free_number > most_objects) {
    throw_damaged(sentence("it has more than the limit of 8388607 objects"));
  }
  first_free_number_ = static_cast<int>(free_number);
}

}  // namespace belpic::pdf
