#include "module/credential_objects.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/der.hpp"
#include "module/mechanisms.hpp"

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

  template <class Key, class Part>
  [[nodiscard]] Object::Loader of_key(Part part) const {
    return (*this)([part](const Certificate& certificate) -> std::optional<Bytes> {
      const auto* const key = std::get_if<Key>(&certificate.public_key);
      return key != nullptr ? std::optional<Bytes>(std::invoke(part, *key)) : std::nullopt;
    });
  }

 private:
  token::Directory* directory_;
  pkcs15::Path path_;
};

Bytes date_value(std::chrono::sys_seconds time) {
  const std::chrono::year_month_day date(std::chrono::floor<std::chrono::days>(time));
  const auto two_digits = [](unsigned number) { return zero_padded(static_cast<int>(number), 2); };
  return to_bytes(view_of(zero_padded(int{date.year()}, 4) + two_digits(unsigned{date.month()}) +
                          two_digits(unsigned{date.day()})));
}

/// What a certificate and its two keys have in common.
Object credential(CK_OBJECT_CLASS object_class, const std::string& label, const Bytes& id,
                  const CertificateParts& parts) {
  Object object(object_class, printable(label));
  object.set(CKA_ID, id)
      .set_on_demand(CKA_SUBJECT, parts([](const Certificate& c) { return c.subject.der; }))
      .set_on_demand(CKA_PUBLIC_KEY_INFO, parts(&Certificate::public_key_info))
      .set_on_demand(CKA_START_DATE,
                     parts([](const Certificate& c) { return date_value(c.not_before); }))
      .set_on_demand(CKA_END_DATE,
                     parts([](const Certificate& c) { return date_value(c.not_after); }));
  return object;
}

/// Clients look for the public numbers on the private key too.
Object key_object(CK_OBJECT_CLASS object_class, token::Token& token, const token::Key& key) {
  using crypto::EcPublicKey;
  using crypto::RsaPublicKey;
  const CertificateParts parts(token, key.certificate.path);
  Object object = credential(object_class, key.label, key.id, parts);
  object.set_flags({CKA_LOCAL}, key.generated_on_card)
      .set_flags({CKA_DERIVE}, false)
      .set_number(CKA_KEY_GEN_MECHANISM, CK_UNAVAILABLE_INFORMATION)
      .set(CKA_ALLOWED_MECHANISMS, native_bytes<CK_ULONG>(mechanisms_for(key, token.chip())));
  if (key.type == pkcs15::KeyType::ec) {
    object.set_number(CKA_KEY_TYPE, CKK_EC)
        .set_on_demand(CKA_EC_PARAMS, parts.of_key<EcPublicKey>(&EcPublicKey::parameters))
        .set_on_demand(CKA_EC_POINT, parts.of_key<EcPublicKey>([](const EcPublicKey& ec) {
          return der::octet_string(ec.point);
        }));
  } else {
    object.set_number(CKA_KEY_TYPE, CKK_RSA)
        .set_number(CKA_MODULUS_BITS, key.bits)
        .set_on_demand(CKA_MODULUS, parts.of_key<RsaPublicKey>(&RsaPublicKey::modulus))
        .set_on_demand(CKA_PUBLIC_EXPONENT, parts.of_key<RsaPublicKey>(&RsaPublicKey::exponent));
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

}  // namespace

std::vector<Object> private_key_objects(token::Token& token) {
  std::vector<Object> objects;
  for (const token::Key& key : token.directory().keys()) {
    Object& object = objects.emplace_back(key_object(CKO_PRIVATE_KEY, token, key));
    object.set_key(key)
        .exists_if(
            [&token, key] { return token.directory().holds_certificate(key.certificate.path); })
        .set_flags({CKA_SIGN}, key.signs)
        .set_flags({CKA_ALWAYS_AUTHENTICATE}, key.needs_consent)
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
  for (const token::Key& key : token.directory().keys()) {
    objects.emplace_back(key_object(CKO_PUBLIC_KEY, token, key))
        .exists_if([&token, key] {
          return token.directory().certificate(key.certificate.path).has_value();
        })
        .set_flags({CKA_VERIFY}, key.signs)
        .set_flags({CKA_ENCRYPT, CKA_VERIFY_RECOVER, CKA_WRAP, CKA_TRUSTED}, false);
  }
  return objects;
}

std::vector<Object> certificate_objects(token::Token& token) {
  std::vector<Object> objects;
  for (const pkcs15::CertificateEntry& entry : token.directory().certificate_entries()) {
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
    return Object(CKO_PROFILE, label).set_number(CKA_PROFILE_ID, id);
  };
  // Without the last, NSS asks for the PIN before it lists a certificate.
  return {profile(CKP_BASELINE_PROVIDER, "Baseline Provider"),
          profile(CKP_AUTHENTICATION_TOKEN, "Authentication Token"),
          profile(CKP_PUBLIC_CERTIFICATES_TOKEN, "Public Certificates Token")};
}

}  // namespace belpic::module
