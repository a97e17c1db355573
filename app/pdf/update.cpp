#include "pdf/update.hpp"

#include <fmt/format.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/digest.hpp"

namespace belpic::pdf {
namespace {

std::string stream_text(PdfEntries entries, const std::string& data) {
  entries["/Length"] = std::to_string(data.size());
  return dictionary_text(entries) + "\nstream\n" + data + "\nendstream";
}

/// qpdf 11.3 leaves a number sign unescaped.
std::string name_text(std::string_view name) {
  std::string text = "/";
  for (const char letter : name.substr(1)) {
    const bool is_plain = letter > ' ' && letter < '\x7F' &&
                          std::string_view("#%()/<>[]{}").find(letter) == std::string_view::npos;
    text += is_plain ? std::string(1, letter) : '#' + to_hex(view_of({&letter, 1}));
  }
  return text;
}

std::string object_text(QPDFObjGen id, const std::string& text) {
  return fmt::format("{} {} obj\n{}\nendobj\n", id.getObj(), id.getGen(), text);
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): qpdf parses no deeper than 500.
std::string value_text(PdfObject value) {
  if (value.isIndirect() || !(value.isArray() || value.isDictionary())) {
    return !value.isIndirect() && value.isName() ? name_text(value.getName()) : value.unparse();
  }
  std::string text;
  for (const PdfObject& item : items_of(value)) {
    text += ' ' + value_text(item);
  }
  for (const auto& [key, item] : all_entries_of(value)) {
    text += ' ' + name_text(key) + ' ' + value_text(item);
  }
  return value.isArray() ? '[' + text + " ]" : "<<" + text + " >>";
}

PdfEntries entries_of(const PdfObject& dictionary) {
  PdfEntries entries;
  for (const auto& [key, value] : all_entries_of(dictionary)) {
    entries[key] = value_text(value);
  }
  return entries;
}

std::string dictionary_text(const PdfEntries& entries) {
  std::string text = "<<";
  for (const auto& [key, value] : entries) {
    text += ' ' + name_text(key) + ' ' + value;
  }
  return text + " >>";
}

std::string pdf_string(const std::string& utf8) {
  return PdfObject::newUnicodeString(utf8).unparse();
}

PdfUpdate::PdfUpdate(PdfDocument& document) : document_(document) {
  long long free_number = std::max(1LL, integer_of(entry_of(document.trailer(), "/Size")));
  if (!document.table().empty()) {
    free_number = std::max(free_number, document.table().rbegin()->first.getObj() + 1LL);
  }
  if (free_number > most_objects) {
    throw_damaged(sentence("it has more than the limit of 8388607 objects"));
  }
  next_number_ = static_cast<int>(free_number);
}

std::string PdfUpdate::add(const std::string& text) {
  objects_[QPDFObjGen(next_number_, 0)] = text;
  return fmt::format("{} 0 R", next_number_++);
}

std::string PdfUpdate::add_stream(PdfEntries entries, const std::string& data) {
  return add(stream_text(std::move(entries), data));
}

void PdfUpdate::replace(const PdfObject& object, const std::string& text) {
  if (!object.isIndirect()) {
    throw_damaged(sentence("a page, a field or the catalogue is not an object of its own"));
  }
  objects_[object.getObjGen()] = text;
}

std::string PdfUpdate::bytes() {
  std::string text = "\n";
  Offsets offsets;
  for (const auto& [id, object] : objects_) {
    offsets[id] = document_.contents().size() + text.size();
    text += object_text(id, object);
  }
  const std::uint64_t section = document_.contents().size() + text.size();
  const bool has_classic_table =
      trimmed(document_.contents().read(document_.last_section(), 64)).starts_with("xref");
  text += has_classic_table ? classic_table(offsets) : table_stream(offsets, section);
  return text + fmt::format("startxref\n{}\n%%EOF\n", section);
}

PdfEntries PdfUpdate::trailer() const {
  PdfEntries entries = entries_of(document_.trailer());
  // What is left of a table's own dictionary.
  for (const char* const key :
       {"/Type", "/W", "/Index", "/Length", "/Filter", "/DecodeParms", "/DL", "/XRefStm"}) {
    entries.erase(key);
  }
  entries["/Size"] = std::to_string(next_number_);
  entries["/Prev"] = std::to_string(document_.last_section());
  // The first half names the document, and the second this version of it.
  if (auto ids = items_of(entry_of(document_.trailer(), "/ID")); ids.size() == 2) {
    entries["/ID"] =
        fmt::format("[{} <{}>]", ids.front().unparse(), to_hex(crypto::random_bytes(16)));
  }
  return entries;
}

std::string PdfUpdate::classic_table(const Offsets& offsets) const {
  std::string text = "xref\n0 1\n0000000000 65535 f \n";
  for (const auto& [id, offset] : offsets) {
    text += fmt::format("{} 1\n{:010} {:05} n \n", id.getObj(), offset, id.getGen());
  }
  return text + "trailer\n" + dictionary_text(trailer()) + '\n';
}

std::string PdfUpdate::table_stream(Offsets offsets, std::uint64_t own_offset) {
  const QPDFObjGen own(next_number_++, 0);
  offsets[own] = own_offset;
  std::string index;
  Bytes rows;
  for (const auto& [id, offset] : offsets) {
    index += fmt::format(" {} 1", id.getObj());
    append(rows, from_hex(fmt::format("01{:010X}{:04X}", offset, id.getGen())));
  }
  PdfEntries entries = trailer();
  entries.insert({{"/Type", "/XRef"}, {"/W", "[1 5 2]"}, {"/Index", '[' + index + " ]"}});
  return object_text(own, stream_text(entries, std::string(text_of(rows))));
}

}  // namespace belpic::pdf
