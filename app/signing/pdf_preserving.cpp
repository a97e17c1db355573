#include "signing/pdf_preserving.hpp"

#include <set>

#include "base/bytes.hpp"
#include "pdf/damage.hpp"
#include "signing/pdf_field.hpp"
#include "signing/timestamp.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

/// False if it had them all.
bool add_streams(const PdfObject& store, const char* key, const std::vector<Bytes>& items,
                 PdfEntries& entries, PdfUpdate& update) {
  std::set<Bytes> known;
  for (PdfObject item : items_of(entry_of(store, key))) {
    if (const auto data = item.isStream() && !items.empty() ? item.getStreamData() : nullptr) {
      known.insert(crypto::digest(crypto::Hash::sha256, {data->getBuffer(), data->getSize()}));
    }
  }
  std::vector<std::string> references;
  for (const Bytes& der : items) {
    if (!known.contains(crypto::digest(crypto::Hash::sha256, der))) {
      references.push_back(update.add_stream({}, std::string(text_of(der))));
    }
  }
  if (!references.empty()) {
    entries[key] = with_items(entry_of(store, key), references);
  }
  return !references.empty();
}

}  // namespace

PdfTail timestamp_tail(const evidence::Source& source) {
  PdfTail tail;
  refusing_damage([&] {
    const auto document = open_for_update(*source.file, source.password);
    const DocumentRules rules(*document, DocumentRules::Addition::timestamp);
    tail = tail_with({{"/Type", "/DocTimeStamp"},
                      {"/Filter", "/Adobe.PPKLite"},
                      {"/SubFilter", "/ETSI.RFC3161"}},
                     *document, rules, {}, room_for_timestamp);
  });
  return tail;
}

std::string store_tail(const evidence::Source& source, const ValidationMaterial& material) {
  std::string tail;
  refusing_damage([&] {
    const auto document = open_for_update(*source.file, source.password);
    PdfUpdate update(*document);
    const PdfObject store = entry_of(document->catalogue(), "/DSS");
    PdfEntries entries = entries_of(store);
    bool has_grown = false;
    for (const auto& [key, items] : {std::pair("/Certs", &material.certificates),
                                     {"/OCSPs", &material.answers},
                                     {"/CRLs", &material.lists}}) {
      has_grown = add_streams(store, key, *items, entries, update) || has_grown;
    }
    PdfEntries catalogue = entries_of(document->catalogue());
    catalogue["/DSS"] = update.add(dictionary_text(entries));
    // The store came to PDF 1.7 as this extension.
    catalogue.emplace("/Extensions", "<< /ADBE << /BaseVersion /1.7 /ExtensionLevel 8 >> >>");
    update.replace(document->catalogue(), dictionary_text(catalogue));
    tail = has_grown ? update.bytes() : "";
    document->require_no_damage();
  });
  return tail;
}

}  // namespace belpic::signing
