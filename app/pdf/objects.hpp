#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/message.hpp"
#include "pdf/qpdf.hpp"

// Reading a PDF's values. None of these warns of a wrong type, as qpdf's own calls would.
namespace belpic::pdf {

using PdfObject = QPDFObjectHandle;
using ObjectId = QPDFObjGen;

inline constexpr int most_objects = 8'388'607;  ///< The standard's own limit.

/// A null for anything that is not a dictionary or stream with that key.
[[nodiscard]] PdfObject entry_of(PdfObject owner, const std::string& key);
/// Null entries too. It reads none of the objects that they refer to.
[[nodiscard]] std::map<std::string, PdfObject> all_entries_of(PdfObject owner);
[[nodiscard]] std::vector<PdfObject> items_of(PdfObject array);

[[nodiscard]] bool is_true(PdfObject value);
[[nodiscard]] long long integer_of(PdfObject value, long long otherwise = 0);
/// With its slash. Empty for anything else.
[[nodiscard]] std::string name_of(PdfObject value);
/// In UTF-8. Empty for anything that is not a string.
[[nodiscard]] std::string string_of(PdfObject value);

[[noreturn]] void throw_damaged(const Message& detail);

}  // namespace belpic::pdf
