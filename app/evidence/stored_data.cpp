#include "evidence/stored_data.hpp"

namespace belpic::evidence {

void StoredData::read(pdf::Revision& revision) {
  const Node store = revision.catalogue()["/DSS"];
  for (const std::string_view key : {"/Certs", "/OCSPs", "/CRLs"}) {
    read_list(store[key], key == "/Certs", revision.changed());
  }
  // Some writers list an item only under the signature that it is for.
  for (const std::string_view signature : store["/VRI"].keys()) {
    for (const std::string_view key : {"/Cert", "/OCSP", "/CRL"}) {
      read_list(store["/VRI"][signature][key], key == "/Cert", revision.changed());
    }
  }
}

void StoredData::read_list(const Node& list, bool has_certificates, const pdf::Ids& changed) {
  for (const Node& item : list.items()) {
    if (item.stream() == nullptr ||
        (!changed.contains(item.id()) && !known_.insert(item.id()).second)) {
      continue;
    }
    auto der = item.stream()->decoded(room_);
    room_ -= der ? der->size() : 0;
    if (der && has_certificates) {
      into_.add_certificate(*der);
    } else if (der) {
      into_.add_revocation_data(std::move(*der));
    } else if (!has_certificates) {
      into_.note_unreadable_item();
    }
  }
}

}  // namespace belpic::evidence
