#include "token/holder_files.hpp"

#include "base/text.hpp"
#include "identity/tlv.hpp"
#include "token/parsing.hpp"

namespace belpic::token {
namespace {

using pkcs15::FileId;

FileId id_of(CardFile file) {
  switch (file) {
    case CardFile::identity: return FileId{0x4031};
    case CardFile::identity_signature: return FileId{0x4032};
    case CardFile::address: return FileId{0x4033};
    case CardFile::address_signature: return FileId{0x4034};
    case CardFile::photo: return FileId{0x4035};
    case CardFile::basic_key: return FileId{0x4040};
    case CardFile::authentication_certificate: return authentication_certificate_file;
    case CardFile::signature_certificate: return signature_certificate_file;
    case CardFile::ca_certificate: return FileId{0x503A};
    case CardFile::root_certificate: return FileId{0x503B};
    case CardFile::register_certificate: return register_certificate_file;
  }
  throw Failure(ErrorCode::bad_input, sentence("there is no such card file"));
}

pkcs15::Path identity_path(CardFile file) {
  return pkcs15::Path() / FileId{0xDF01} / id_of(file);
}

/// Asking for the right size saves a correction. These fields are never longer.
std::size_t record_size(const identity::Field& field) {
  constexpr std::size_t header = 2;
  switch (field.file == CardFile::identity ? IdentityTag{field.tag} : IdentityTag::version) {
    case IdentityTag::card_number: return header + 12;
    case IdentityTag::chip_number: return header + 16;
    case IdentityTag::validity_begin_date:
    case IdentityTag::validity_end_date: return header + 10;
    case IdentityTag::national_number: return header + 11;
    case IdentityTag::gender: return header + 1;
    case IdentityTag::photo_hash:
    case IdentityTag::basic_key_hash: return header + 48;
    default: return 255;
  }
}

std::optional<Bytes> field_in(const std::optional<Bytes>& tlv, const identity::Field& field) {
  if (!tlv) {
    return std::nullopt;
  }
  auto fields = parse_from_card(phrase("the identity data"),
                                [&] { return identity::parse_tlv(*tlv).fields; });
  const auto found = fields.find(field.tag);
  return found == fields.end() ? std::nullopt : std::optional(std::move(found->second));
}

}  // namespace

std::optional<Bytes> HolderFiles::file(CardFile file, const Files::Progress& progress) {
  if (file >= CardFile::authentication_certificate) {
    const auto& certificate =
        directory_.certificate(directory_.application() / id_of(file), progress);
    return certificate ? std::optional(certificate->der) : std::nullopt;
  }
  return contents_.get(file, [&] {
    constexpr Extent p384_key{Extent::Kind::one_der_value, 120};
    return files_.read(identity_path(file), file == CardFile::basic_key ? p384_key : Extent{},
                       progress);
  });
}

std::optional<Bytes> HolderFiles::field(const identity::Field& field) {
  return field_in(file(field.file), field);
}

std::optional<Bytes> HolderFiles::record(const identity::Field& field) {
  return records_.get(field.label, [&] {
    return field_in(files_.read_record(identity_path(field.file), field.tag, record_size(field)),
                    field);
  });
}

}  // namespace belpic::token
