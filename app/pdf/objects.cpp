#include "pdf/objects.hpp"

#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::pdf {

PdfObject entry_of(PdfObject owner, const std::string& key) {
  PdfObject dictionary = owner.isStream() ? owner.getDict() : owner;
  return dictionary.isDictionary() ? dictionary.getKey(key) : PdfObject::newNull();
}

std::map<std::string, PdfObject> all_entries_of(PdfObject owner) {
  PdfObject dictionary = owner.isStream() ? owner.getDict() : owner;
  return dictionary.isDictionary() ? dictionary.getDictAsMap() : std::map<std::string, PdfObject>();
}

std::vector<PdfObject> items_of(PdfObject array) {
  return array.isArray() ? array.getArrayAsVector() : std::vector<PdfObject>();
}

bool is_true(PdfObject value) {
  return value.isBool() && value.getBoolValue();
}

long long integer_of(PdfObject value, long long otherwise) {
  return value.isInteger() ? value.getIntValue() : otherwise;
}

std::string name_of(PdfObject value) {
  return value.isName() ? value.getName() : "";
}

std::string string_of(PdfObject value) {
  return value.isString() ? value.getUTF8Value() : "";
}

void throw_damaged(const Message& detail) {
  throw Failure(
      ErrorCode::bad_input,
      sentence("{}; ask the sender for it again, or save it anew, which ends any signature in it",
               {with_detail(sentence("the PDF is damaged"), detail)}));
}

}  // namespace belpic::pdf
