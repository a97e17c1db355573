#include "simulator/issuer.hpp"

#include "base/bytes.hpp"
#include "simulator/directory_files.hpp"
#include "simulator/holder.hpp"
#include "simulator/portrait.hpp"

namespace belpic::simulator {
namespace {

constexpr std::size_t certificate_padding = 1100;
constexpr std::size_t absent_certificate_size = 2500;
constexpr std::size_t address_file_size = 121;
constexpr std::size_t ecdsa_file_size = 104;

struct TypicalSizes {
  std::size_t authentication, signature, authority, root, national_register;
};

TypicalSizes sizes_for(const Key& key) {
  return key.is_rsa() ? TypicalSizes{1650, 1750, 1556, 1426, 1207}
                      : TypicalSizes{1100, 1250, 1182, 876, 820};
}

Key new_key(Applet applet, int curve_bits = 384) {
  return applet == Applet::v1_8 ? Key::ec(curve_bits)
                                : Key::rsa(applet == Applet::v1_7 ? 2048 : 1024);
}

Party institution(const std::string& name, Applet applet) {
  return {{{"C", "BE"}, {"O", "belpic simulator"}, {"CN", name}}, new_key(applet)};
}

Bytes atr_of(Applet applet) {
  return from_hex(applet == Applet::v1_8
                      ? "3B 7F 96 00 00 80 31 80 65 B0 85 04 01 20 12 0F FF 82 90 00"
                      : "3B 98 13 40 0A A5 03 01 01 01 AD 13 11");
}

Bytes at_least(std::size_t size, Bytes file) {
  file.resize(std::max(size, file.size()));
  return file;
}

Bytes certificate_file(const Bytes& der) {
  return at_least(der.size() + certificate_padding, der);
}

Fields merged(Fields changes, Fields defaults) {
  changes.merge(defaults);
  return changes;
}

}  // namespace

Issuer::Issuer(Applet applet)
    : root_(institution("Simulated Root CA", applet)),
      authority_(institution("Simulated Citizen CA", applet)),
      register_(institution("Simulated RRN", applet)),
      root_certificate_(
          make_certificate(root_, root_, Purpose::authority, sizes_for(root_.key).root)),
      register_certificate_(make_certificate(register_, root_, Purpose::register_signing,
                                             sizes_for(root_.key).national_register)) {}

CardContents Issuer::issue(const CardDesign& design) const {
  CardContents card{.applet = design.applet, .atr = atr_of(design.applet)};
  card.serial = from_hex("53494D55");
  append(card.serial, random_data(12));
  const Fields identity = merged(design.identity, made_up_identity(design.holder));
  write_certificates(card, design);
  write_identity(card, identity, merged(design.address, made_up_address()));
  const int rsa_bits = design.applet == Applet::v1_7 ? 2048 : 1024;
  write_directory_files(card, design.applet == Applet::v1_8 ? design.curve_bits : rsa_bits);
  return card;
}

Party Issuer::authority_for(HolderKind holder) const {
  Party authority = authority_;
  if (holder == HolderKind::resident) {
    authority.name.back().second = "Simulated Foreigner CA";
  }
  return authority;
}

void Issuer::write_identity(CardContents& card, const Fields& identity,
                            const Fields& address) const {
  const EVP_MD* const older_hash = register_.key.is_rsa() ? EVP_sha1() : EVP_sha256();
  const EVP_MD* const hash = card.applet == Applet::v1_8 ? EVP_sha384() : older_hash;
  const Bytes& photo = card.files["DF014035"] = draw_portrait();
  Fields computed{{2, std::string(text_of(card.serial))},
                  {17, std::string(text_of(hash_of(hash, photo)))}};
  if (card.applet == Applet::v1_8) {
    const Key& key = card.active_keys.emplace(basic_key, Key::ec(384)).first->second;
    const Bytes& file = card.files["DF014040"] = key.public_key_info();
    computed[26] = text_of(hash_of(EVP_sha384(), file));
    computed[0] = std::string("\0\2", 2);
  } else if (card.applet == Applet::v1_7) {
    computed.insert({{26, ""}, {27, ""}, {28, ""}});  // as issued cards have them
  }
  card.files["DF014031"] = encode_fields(merged(identity, computed));
  card.files["DF014033"] = at_least(address_file_size, encode_fields(address));
  sign_identity_files(card.files, register_.key, hash, hash);
}

void Issuer::write_certificates(CardContents& card, const CardDesign& design) const {
  const TypicalSizes sizes = sizes_for(root_.key);
  const Party authority = authority_for(design.holder);
  const auto responder = [&design](const char* path) {
    return design.responder.empty() ? "" : design.responder + path;
  };
  const auto personal = [&](std::uint8_t reference, Purpose purpose, std::size_t size) {
    const std::string role = purpose == Purpose::signature ? "Signature" : "Authentication";
    const Party holder{{{"C", "BE"},
                        {"CN", "Zoë Specimen (" + role + ")"},
                        {"SN", design.identity.contains(7) && design.has_name_in_certificates
                                   ? design.identity.at(7)
                                   : "Specimen"},
                        {"GN", "Zoë Simulata"},
                        {"serialNumber", made_up_identity(design.holder).at(6)}},
                       new_key(design.applet, design.curve_bits)};
    card.active_keys.emplace(reference, holder.key);
    const Extensions qualified{qualified_statements({"1", "4", "6.1"})};
    return certificate_file(
        make_certificate(holder, authority, purpose, size,
                         {responder("/holder"), design.has_expired_certificates,
                          purpose == Purpose::signature ? qualified : Extensions()}));
  };
  const bool is_kid = design.holder == HolderKind::kid;
  card.files["DF005038"] =
      is_kid ? Bytes(absent_certificate_size)
             : personal(authentication_key, Purpose::authentication, sizes.authentication);
  card.files["DF005039"] = is_kid || design.holder == HolderKind::teen
                               ? Bytes(absent_certificate_size)
                               : personal(signature_key, Purpose::signature, sizes.signature);
  card.files["DF00503A"] = certificate_file(make_certificate(
      authority, root_, Purpose::authority, sizes.authority, {responder("/authority")}));
  card.files["DF00503B"] = certificate_file(root_certificate_);
  card.files["DF00503C"] = certificate_file(register_certificate_);
}

void sign_identity_files(FileMap& files, const Key& signer, const EVP_MD* identity_hash,
                         const EVP_MD* address_hash) {
  const Bytes& first = files["DF014032"] =
      at_least(ecdsa_file_size, signer.sign_message(identity_hash, files.at("DF014031")));
  Bytes message = to_bytes(without_trailing_zeros(files.at("DF014033")));
  append(message, first);
  files["DF014034"] = at_least(ecdsa_file_size, signer.sign_message(address_hash, message));
}

CardContents foreign_card() {
  return {.atr = from_hex("3B 04 41 11 77 81"), .has_belpic_applet = false};
}

}  // namespace belpic::simulator
