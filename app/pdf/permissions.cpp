#include "pdf/permissions.hpp"

#include <algorithm>

namespace belpic::pdf {

void Permissions::add(const PdfObject& signature, const PdfObject& field) {
  for (const PdfObject& reference : items_of(entry_of(signature, "/Reference"))) {
    const std::string method = name_of(entry_of(reference, "/TransformMethod"));
    const PdfObject terms = entry_of(reference, "/TransformParams");
    if (method == "/DocMDP") {
      is_certified_ = true;
      level_ = std::min(level_, integer_of(entry_of(terms, "/P"), 2));
    } else if (method == "/FieldMDP") {
      level_ = std::min(level_, integer_of(entry_of(terms, "/P"), 3));
      Lock& lock = locks_.emplace_back(Lock{name_of(entry_of(terms, "/Action"))});
      std::ranges::transform(items_of(entry_of(terms, "/Fields")), std::back_inserter(lock.names),
                             string_of);
    }
  }
  level_ = std::min(level_, integer_of(entry_of(entry_of(field, "/Lock"), "/P"), 3));
}

bool Permissions::locks(const std::string& field_name) const {
  return std::ranges::any_of(locks_, [&](const Lock& lock) {
    const bool is_listed = std::ranges::any_of(lock.names, [&](const std::string& name) {
      return field_name == name || field_name.starts_with(name + '.');
    });
    return lock.action == "/Include" ? is_listed : lock.action != "/Exclude" || !is_listed;
  });
}

}  // namespace belpic::pdf
