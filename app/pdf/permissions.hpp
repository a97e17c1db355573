#pragma once

#include <string>
#include <vector>

namespace belpic::pdf {

class Node;

/// What a certification (DocMDP) allows after it, and a lock (FieldMDP) may narrow.
enum class Latitude { nothing = 1, filling_in = 2, notes_too = 3 };

/// What one signature says about the changes that may follow it.
struct Restrictions {
  struct Lock {
    std::string action;
    std::vector<std::string> names;
  };

  bool is_certification = false;
  Latitude latitude = Latitude::notes_too;
  std::vector<Lock> locks;
};

/// `field` holds the signature, and may be null.
[[nodiscard]] Restrictions restrictions_of(const Node& signature, const Node& field);

/// What several signatures allow together.
class Permissions {
 public:
  void add(const Restrictions& more);

  [[nodiscard]] bool is_frozen() const { return all_.latitude == Latitude::nothing; }
  [[nodiscard]] bool allows_filling_in() const { return all_.is_certification && !is_frozen(); }
  [[nodiscard]] bool allows_notes() const { return all_.is_certification && is_wide_open(); }
  [[nodiscard]] bool allows_new_stamp() const { return !all_.is_certification && is_wide_open(); }
  [[nodiscard]] bool locks(const std::string& field_name) const;

 private:
  [[nodiscard]] bool is_wide_open() const { return all_.latitude == Latitude::notes_too; }

  Restrictions all_;
};

}  // namespace belpic::pdf
