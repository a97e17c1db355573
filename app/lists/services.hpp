#pragma once

#include "lists/xml.hpp"
#include "trust/anchor.hpp"

// For this layer's own sources.
namespace belpic::lists {

[[nodiscard]] inline XmlName tsl(std::string_view local) {
  return {"http://uri.etsi.org/02231/v2#", local};
}

[[nodiscard]] inline XmlName additional(std::string_view local) {
  return {"http://uri.etsi.org/02231/v2/additionaltypes#", local};
}

/// Throws `bad_input`.
[[nodiscard]] trust::Time time_in(const Element& element);

/// Those of a `ServiceDigitalIdentity`.
[[nodiscard]] std::vector<Bytes> certificates_of(const Element& identity);

/// One for each certificate of each service that has ever vouched for a document.
[[nodiscard]] std::vector<trust::Anchor> anchors_in(const Element& list,
                                                    const std::string& territory);

}  // namespace belpic::lists
