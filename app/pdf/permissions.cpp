#include "pdf/permissions.hpp"

#include <algorithm>

#include "pdf/revision.hpp"

namespace belpic::pdf {

Restrictions restrictions_of(const Node& signature, const Node& field) {
  Restrictions found;
  const auto narrow = [&found](const Node& level, Latitude usual) {
    const long long stated = std::clamp(level.integer(static_cast<long long>(usual)), 1LL, 3LL);
    found.latitude = std::min(found.latitude, static_cast<Latitude>(stated));
  };
  for (const Node& reference : signature["/Reference"].items()) {
    const std::string_view method = reference["/TransformMethod"].name();
    const Node terms = reference["/TransformParams"];
    if (method == "/DocMDP") {
      found.is_certification = true;
      narrow(terms["/P"], Latitude::filling_in);
    } else if (method == "/FieldMDP") {
      narrow(terms["/P"], Latitude::notes_too);
      found.locks.push_back({std::string(terms["/Action"].name())});
      std::ranges::transform(terms["/Fields"].items(), std::back_inserter(found.locks.back().names),
                             &Node::text);
    }
  }
  narrow(field["/Lock"]["/P"], Latitude::notes_too);
  return found;
}

void Permissions::add(const Restrictions& more) {
  all_.is_certification = all_.is_certification || more.is_certification;
  all_.latitude = std::min(all_.latitude, more.latitude);
  all_.locks.insert(all_.locks.end(), more.locks.begin(), more.locks.end());
}

bool Permissions::locks(const std::string& field_name) const {
  return std::ranges::any_of(all_.locks, [&](const Restrictions::Lock& lock) {
    const bool is_listed = std::ranges::any_of(lock.names, [&](const std::string& name) {
      return field_name == name || field_name.starts_with(name + '.');
    });
    return lock.action == "/Include" ? is_listed : lock.action != "/Exclude" || !is_listed;
  });
}

}  // namespace belpic::pdf
