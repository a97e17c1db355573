#include "module/credential_objects.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/der.hpp"
#include "module/mechanisms.hpp"
#include "module/policy.hpp"

namespace belpic::module {
namespace {

using crypto::Certificate;

/// Makes loaders for the parts of one certificate.
class CertificateParts {
 public:
  CertificateParts(token::Token& token, pkcs15::Path path)
      : directory_(&token.directory()), path_(std::move(path)) {}

  template <class Part>
  Object::Loader operator()(Part part) const {
    return [*this, part]() -> std::optional<Bytes> {
      const auto& certificate = directory_->certificate(path_);
      return certificate ? std::optional<Bytes>(std::invoke(part, *certificate)) : std::nullopt;
    };
  }

 private:
  token::Directory* directory_;
  pkcs15::Path path_;
};

Bytes date_value(std::chrono::sys_seconds time) {
  return to_bytes(view_of(without(iso_day(time), "-")));
}

/// What a certificate and its two keys have in common.
Object credential(CK_OBJECT_CLASS object_class, const std::string& label, const Bytes& id,
                  const CertificateParts& parts) {
  Object object(object_class, printable(label));
  object.set(CKA_ID, id_value(id))
      .set_on_demand(CKA_SUBJECT, parts([](const Certificate& c) { return c.subject.der; }))
      .set_on_demand(CKA_PUBLIC_KEY_INFO, parts(&Certificate::public_key_info))
      .set_on_demand(CKA_START_DATE,
                     parts([](const Certificate& c) { return date_value(c.not_before); }))
      .set_on_demand(CKA_END_DATE,
                     parts([](const Certificate& c) { return date_value(c.not_after); }));
  return object;
}

/// Empty where the certificate's file, or the basic key's, is blank.
std::optional<crypto::PublicKey> public_key_of(token::Token& token, const token::Key& key) {
  if (key.is_basic) {
    const auto info = token.holder_files().file(CardFile::basic_key);
    return info ? std::optional(crypto::parse_public_key(*info)) : std::nullopt;
  }
  const auto& certificate = token.directory().certificate(key.certificate.path);
  return certificate ? std::optional(certificate->public_key) : std::nullopt;
}

template <class Kind, class Part>
Object::Loader part_of_key(token::Token& token, const token::Key& key, Part part) {
  return [&token, key, part]() -> std::optional<Bytes> {
    const crypto::PublicKey numbers = public_key_of(token, key).value_or(crypto::PublicKey());
    const auto* const found = std::get_if<Kind>(&numbers);
    return found != nullptr ? std::optional<Bytes>(std::invoke(part, *found)) : std::nullopt;
  };
}

std::vector<token::Key> keys_on_offer(token::Token& token) {
  std::vector<token::Key> keys = token.directory().keys();
  if (policy.has_objects_of_eid_mw && token.chip().has_basic_key) {
    keys.push_back(token::basic_key());
  }
  return keys;
}

Object basic_key_object(CK_OBJECT_CLASS object_class, token::Token& token, const token::Key& key) {
  return Object(object_class, key.label)
      .set(CKA_ID, id_value(key.id))
      .set(CKA_SUBJECT, {})
      .set_on_demand(CKA_PUBLIC_KEY_INFO,
                     [&token] { return token.holder_files().file(CardFile::basic_key); });
}

void set_ec_numbers(Object& object, token::Token& token, const token::Key& key) {
  using crypto::EcPublicKey;
  object
      .set_on_demand(CKA_EC_PARAMS, part_of_key<EcPublicKey>(token, key, &EcPublicKey::parameters))
      .set_on_demand(CKA_EC_POINT, part_of_key<EcPublicKey>(token, key, [](const EcPublicKey& ec) {
                       return der::octet_string(ec.point);
                     }));
}

void set_rsa_numbers(Object& object, token::Token& token, const token::Key& key) {
  using crypto::RsaPublicKey;
  object.set_on_demand(CKA_MODULUS, part_of_key<RsaPublicKey>(token, key, &RsaPublicKey::modulus))
      .set_on_demand(CKA_PUBLIC_EXPONENT,
                     part_of_key<RsaPublicKey>(token, key, &RsaPublicKey::exponent));
}

/// Clients look for the public numbers on the private key too.
Object key_object(CK_OBJECT_CLASS object_class, token::Token& token, const token::Key& key) {
  Object object = key.is_basic ? basic_key_object(object_class, token, key)
                               : credential(object_class, key.label, key.id,
                                            CertificateParts(token, key.certificate.path));
  object.set_key(key);
  object.set_flags({CKA_LOCAL}, key.generated_on_card)
      .set_flags({CKA_DERIVE}, false)
      .set_number(CKA_KEY_GEN_MECHANISM, CK_UNAVAILABLE_INFORMATION)
      .set(CKA_ALLOWED_MECHANISMS, native_bytes<CK_ULONG>(mechanisms_for(key, token.chip())));
  if (key.type == pkcs15::KeyType::ec) {
    set_ec_numbers(object.set_number(CKA_KEY_TYPE, CKK_EC), token, key);
  } else {
    set_rsa_numbers(object.set_number(CKA_KEY_TYPE, CKK_RSA).set_number(CKA_MODULUS_BITS, key.bits),
                    token, key);
  }
  return object;
}

CK_CERTIFICATE_CATEGORY category_of(const pkcs15::CertificateEntry& entry, token::Token& token) {
  if (entry.is_authority) {
    return CK_CERTIFICATE_CATEGORY_AUTHORITY;
  }
  const bool registers = entry.path == token.directory().certificate_entries().back().path;
  return registers ? CK_CERTIFICATE_CATEGORY_OTHER_ENTITY : CK_CERTIFICATE_CATEGORY_TOKEN_USER;
}

std::vector<pkcs15::CertificateEntry> certificates_on_offer(token::Token& token) {
  std::vector<pkcs15::CertificateEntry> entries = token.directory().certificate_entries();
  std::erase_if(entries, [&](const pkcs15::CertificateEntry& entry) {
    return policy.has_objects_of_eid_mw &&
           category_of(entry, token) == CK_CERTIFICATE_CATEGORY_OTHER_ENTITY;
  });
  return entries;
}

// node-webcrypto-p11 needs one for every certificate. But NSS would take the certificate for the
// user's own, and ssh would offer the key; neither of those names CKA_TOKEN in its search.
Object authority_key_object(token::Token& token, const pkcs15::CertificateEntry& entry) {
  const token::Key key{{.label = entry.label, .id = entry.id, .signs = true}, entry};
  const CertificateParts parts(token, entry.path);
  Object object = credential(CKO_PUBLIC_KEY, entry.label, entry.id, parts);
  // No directory tells its type: a card with RSA keys may have an EC chain.
  set_ec_numbers(object, token, key);
  set_rsa_numbers(object, token, key);
  return object.set_key(key)
      .find_only_by(CKA_TOKEN)
      .exists_if([&token, key] { return public_key_of(token, key).has_value(); })
      .set_on_demand(CKA_KEY_TYPE, parts([](const Certificate& c) {
                       return number_value(std::holds_alternative<crypto::EcPublicKey>(c.public_key)
                                               ? CKK_EC
                                               : CKK_RSA);
                     }))
      .set_on_demand(CKA_MODULUS_BITS, part_of_key<crypto::RsaPublicKey>(
                                           token, key,
                                           [](const crypto::RsaPublicKey& rsa) {
                                             return number_value(8 * rsa.modulus.size());
                                           }))
      .set_flags({CKA_VERIFY}, true)
      .set_flags({CKA_LOCAL, CKA_DERIVE, CKA_ENCRYPT, CKA_VERIFY_RECOVER, CKA_WRAP, CKA_TRUSTED},
                 false);
}

}  // namespace

std::vector<Object> private_key_objects(token::Token& token) {
  std::vector<Object> objects;
  for (const token::Key& key : keys_on_offer(token)) {
    Object& object = objects.emplace_back(key_object(CKO_PRIVATE_KEY, token, key));
    object
        .exists_if([&token, key] {
          return key.is_basic || token.directory().holds_certificate(key.certificate.path);
        })
        .set_flags({CKA_SIGN}, key.signs)
        .set_flags({CKA_ALWAYS_AUTHENTICATE}, key.needs_consent && !policy.asks_for_pin)
        .set_flags({CKA_SENSITIVE, CKA_ALWAYS_SENSITIVE, CKA_NEVER_EXTRACTABLE}, true)
        .set_flags(
            {CKA_EXTRACTABLE, CKA_DECRYPT, CKA_SIGN_RECOVER, CKA_UNWRAP, CKA_WRAP_WITH_TRUSTED},
            false);
    if (key.type == pkcs15::KeyType::ec) {
      object.set_sensitive({CKA_VALUE});
    } else {
      object.set_sensitive({CKA_PRIVATE_EXPONENT, CKA_PRIME_1, CKA_PRIME_2, CKA_EXPONENT_1,
                            CKA_EXPONENT_2, CKA_COEFFICIENT});
    }
  }
  return objects;
}

std::vector<Object> public_key_objects(token::Token& token) {
  std::vector<Object> objects;
  for (const token::Key& key : keys_on_offer(token)) {
    objects.emplace_back(key_object(CKO_PUBLIC_KEY, token, key))
        .exists_if([&token, key] { return public_key_of(token, key).has_value(); })
        .set_flags({CKA_VERIFY}, key.signs)
        .set_flags({CKA_ENCRYPT, CKA_VERIFY_RECOVER, CKA_WRAP, CKA_TRUSTED}, false);
  }
  for (const pkcs15::CertificateEntry& entry : certificates_on_offer(token)) {
    if (category_of(entry, token) != CK_CERTIFICATE_CATEGORY_TOKEN_USER) {
      objects.push_back(authority_key_object(token, entry));
    }
  }
  return objects;
}

std::vector<Object> certificate_objects(token::Token& token) {
  std::vector<Object> objects;
  for (const pkcs15::CertificateEntry& entry : certificates_on_offer(token)) {
    const CertificateParts parts(token, entry.path);
    objects.emplace_back(credential(CKO_CERTIFICATE, entry.label, entry.id, parts))
        .set_number(CKA_CERTIFICATE_TYPE, CKC_X_509)
        .set_number(CKA_CERTIFICATE_CATEGORY, category_of(entry, token))
        .set_flags({CKA_TRUSTED}, false)  // Anyone can put a root on a card.
        .set_on_demand(CKA_VALUE, parts(&Certificate::der))
        .set_on_demand(CKA_SERIAL_NUMBER, parts(&Certificate::serial_number))
        .set_on_demand(CKA_ISSUER, parts([](const Certificate& c) { return c.issuer.der; }));
  }
  return objects;
}

std::vector<Object> profile_objects(token::Token& /*token*/) {
  const auto profile = [](CK_PROFILE_ID id, const char* label) {
    Object object = Object(CKO_PROFILE, label).set_number(CKA_PROFILE_ID, id);
    return policy.has_objects_of_eid_mw ? object.find_only_by(CKA_LABEL) : object;
  };
  // Without the last, NSS asks for the PIN before it lists a certificate.
  return {profile(CKP_BASELINE_PROVIDER, "Baseline Provider"),
          profile(CKP_AUTHENTICATION_TOKEN, "Authentication Token"),
          profile(CKP_PUBLIC_CERTIFICATES_TOKEN, "Public Certificates Token")};
}

}  // namespace belpic::module
