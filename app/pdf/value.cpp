#include "pdf/value.hpp"

// NOLINTBEGIN(misc-no-recursion): qpdf parses no deeper than 500.
namespace belpic::pdf {
namespace {

Value reference_or_value(const PdfObject& object) {
  return object.isIndirect() ? Value{object.getObjGen()} : Value::of(object);
}

}  // namespace

Value Value::of(const PdfObject& object) {
  PdfObject own = object;
  if (own.isDictionary() || own.isStream()) {
    Dictionary dictionary{.stream = own.isStream() ? std::make_shared<StreamData>(own) : nullptr};
    for (const auto& [key, value] : all_entries_of(own)) {
      dictionary.entries.push_back({key, reference_or_value(value)});
    }
    return {std::move(dictionary)};
  }
  if (own.isArray()) {
    Array items;
    for (const PdfObject& item : items_of(own)) {
      items.push_back(reference_or_value(item));
    }
    return {std::move(items)};
  }
  if (own.isName()) {
    return {Name{own.getName()}};
  }
  if (own.isString()) {
    return {String{own.getStringValue(), own.getParsedOffset()}};
  }
  if (own.isNumber()) {
    return own.isInteger() ? Value{own.getIntValue()} : Value{own.getNumericValue()};
  }
  return own.isBool() ? Value{own.getBoolValue()} : Value();
}

void Value::for_each_leaf(const std::function<void(std::string_view, const Value&)>& visit,
                          std::string_view key) const {
  if (const auto* const items = std::get_if<Array>(&data)) {
    for (const Value& item : *items) {
      item.for_each_leaf(visit);
    }
  } else if (const auto* const dictionary = std::get_if<Dictionary>(&data)) {
    for (const Entry& entry : dictionary->entries) {
      entry.value.for_each_leaf(visit, entry.key);
    }
  } else {
    visit(key, *this);
  }
}

}  // namespace belpic::pdf
// NOLINTEND(misc-no-recursion)
