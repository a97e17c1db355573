#include "module/data_objects.hpp"

#include <array>

#include "base/bytes.hpp"

namespace belpic::module {
namespace {

struct WholeFile {
  std::string_view label;
  std::string_view group;
  CardFile file;
};

constexpr auto whole_files = std::to_array<WholeFile>({
    {"DATA_FILE", "id", CardFile::identity},
    {"ADDRESS_FILE", "address", CardFile::address},
    {"PHOTO_FILE", "photo", CardFile::photo},
    {"SIGN_DATA_FILE", "sign_data_file", CardFile::identity_signature},
    {"SIGN_ADDRESS_FILE", "sign_address_file", CardFile::address_signature},
    {"CERT_RN_FILE", "rncert", CardFile::register_certificate},
    {"BASIC_KEY_FILE", "", CardFile::basic_key},
});

struct Slice {
  std::string_view label;
  std::size_t offset;
  std::size_t size;
};

constexpr auto card_data_slices = std::to_array<Slice>({
    {"carddata_serialnumber", 0, 16},
    {"carddata_comp_code", 16, 1},
    {"carddata_os_number", 17, 1},
    {"carddata_os_version", 18, 1},
    {"carddata_soft_mask_number", 19, 1},
    {"carddata_soft_mask_version", 20, 1},
    {"carddata_appl_version", 21, 1},
    {"carddata_glob_os_version", 22, 2},
    {"carddata_appl_int_version", 24, 1},
    {"carddata_pkcs1_support", 25, 1},
    {"carddata_key_exchange_version", 26, 1},
    {"carddata_appl_lifecycle", 27, 1},
});

constexpr auto version_slices = std::to_array<Slice>({
    {"perso_versions", 0, 4},
    {"tokeninfo_graph_perso_version", 0, 1},
    {"tokeninfo_elec_perso_version", 1, 1},
    {"tokeninfo_elec_perso_int_version", 2, 1},
});

std::optional<Bytes> cut(ByteView bytes, const Slice& slice) {
  if (bytes.size() < slice.offset + slice.size) {
    return std::nullopt;
  }
  return to_bytes(bytes.subspan(slice.offset, slice.size));
}

/// The count as last seen: the card data holds the one from before the latest PIN.
std::optional<Bytes> pin_counter(token::Token& token) {
  const auto tries = token.chip().counts_tries ? token.login().tries_left() : std::nullopt;
  return tries ? std::optional(Bytes{static_cast<std::uint8_t>(*tries)}) : std::nullopt;
}

std::string record_label(const identity::Field& field) {
  return field.label == "chip_number" ? "record_cardchip_number"
                                      : "record_" + std::string(field.label);
}

}  // namespace

std::vector<Object> data_objects(token::Token& token) {
  std::vector<Object> objects;
  const auto add = [&](std::string_view label, std::string_view group,
                       Object::Loader loader) -> Object& {
    return objects.emplace_back(CKO_DATA, label)
        .set_text(CKA_OBJECT_ID, group)
        .set_text(CKA_APPLICATION, "")
        .set_on_demand(CKA_VALUE, std::move(loader));
  };
  for (const WholeFile& whole : whole_files) {
    add(whole.label, whole.group, [&] { return token.holder_files().file(whole.file); });
  }
  for (const identity::Field& field : identity::labelled_fields()) {
    add(field.label, field.file == CardFile::identity ? "id" : "address",
        [&] { return token.holder_files().field(field); });
    add(record_label(field), "", [&] {
      return token.chip().reads_records ? token.holder_files().record(field) : std::nullopt;
    }).find_only_by(CKA_LABEL);
  }
  add("CARD_DATA", "carddata", [&] { return token.chip().card_data; });
  add("ATR", "carddata", [&] { return token.reader().atr; });
  for (const Slice& slice : card_data_slices) {
    add(slice.label, "carddata", [&] { return cut(token.chip().card_data, slice); });
  }
  add("carddata_pin_counter", "carddata", [&] { return pin_counter(token); });
  for (const Slice& slice : version_slices) {
    add(slice.label, "tokeninfo",
        [&] { return cut(token.directory().token_info().personalisation_versions, slice); });
  }
  return objects;
}

}  // namespace belpic::module
