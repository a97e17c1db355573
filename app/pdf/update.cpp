#include "pdf/update.hpp"

#include <fmt/format.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/digest.hpp"

namespace belpic::pdf {
namespace {

std::string stream_text(const std::string& dictionary, const std::string& data) {
  return dictionary + "\nstream\n" + data + "\nendstream";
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

std::string reference_to(ObjectId id) {
  return fmt::format("{} {} R", id.getObj(), id.getGen());
}

std::string pdf_string(const std::string& utf8) {
  return PdfObject::newUnicodeString(utf8).unparse();
}

std::string with_items(const PdfObject& array, const std::vector<std::string>& references) {
  std::string text = "[";
  for (const PdfObject& item : items_of(array)) {
    text += value_text(item) + ' ';
  }
  return text + joined(references, " ") + ']';
}

ObjectId PdfUpdate::reserve() {
  return ObjectId(numbers_.take(), 0);
}

std::string PdfUpdate::put(ObjectId id, const std::string& text) {
  objects_[id] = protection_.text_for(id, text);
  return reference_to(id);
}

std::string PdfUpdate::add_stream(PdfEntries entries, const std::string& data) {
  const ObjectId id = reserve();
  const std::string stored = protection_.data_for(id, data);
  entries["/Length"] = std::to_string(stored.size());
  objects_[id] = stream_text(protection_.text_for(id, dictionary_text(entries)), stored);
  return reference_to(id);
}

void PdfUpdate::replace(const PdfObject& object, const std::string& text) {
  if (!object.isIndirect()) {
    throw_damaged(sentence("a page, a field or the catalogue is not an object of its own"));
  }
  put(object.getObjGen(), text);
}

std::string PdfUpdate::bytes() {
  std::string text = "\n";
  Offsets offsets;
  for (const auto& [id, object] : objects_) {
    offsets[id] = document_.contents().uncut_size() + text.size();
    text += object_text(id, object);
  }
  const std::uint64_t section = document_.contents().uncut_size() + text.size();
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
  entries["/Size"] = std::to_string(numbers_.size());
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
  const QPDFObjGen own = reserve();
  offsets[own] = own_offset;
  std::string index;
  Bytes rows;
  for (const auto& [id, offset] : offsets) {
    index += fmt::format(" {} 1", id.getObj());
    append(rows, from_hex(fmt::format("01{:010X}{:04X}", offset, id.getGen())));
  }
  PdfEntries entries = trailer();
  entries.insert({{"/Type", "/XRef"}, {"/W", "[1 5 2]"}, {"/Index", '[' + index + " ]"}});
  entries["/Length"] = std::to_string(rows.size());
  return object_text(own, stream_text(dictionary_text(entries), std::string(text_of(rows))));
}

}  // namespace belpic::pdf
