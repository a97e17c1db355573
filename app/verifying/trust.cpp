#include "verifying/trust.hpp"

#include <algorithm>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "trust/belgian_roots.hpp"

namespace belpic::verifying {
namespace {

using trust::belgian_roots;
using trust::RootKey;

constexpr int max_chain_length = 8;

template <auto release, class T>
Owned<T, release> decoded(T* (*d2i)(T**, const unsigned char**, long), std::string_view hex) {
  const Bytes der = from_hex(hex);
  const unsigned char* cursor = der.data();
  return Owned<T, release>(d2i(nullptr, &cursor, static_cast<long>(der.size())));
}

// OpenSSL takes a root only as a certificate, and never looks at that one's own signature.
crypto::X509Object certificate_for(const X509_NAME& name, const RootKey& root) {
  const auto key = decoded<EVP_PKEY_free>(d2i_PUBKEY, root.public_key_info);
  const Owned<EVP_PKEY, EVP_PKEY_free> throwaway(EVP_PKEY_Q_keygen(nullptr, nullptr, "ED25519"));
  const Owned<X509_EXTENSION, X509_EXTENSION_free> is_authority(
      X509V3_EXT_nconf_nid(nullptr, nullptr, NID_basic_constraints, "critical,CA:TRUE"));
  crypto::X509Object made(X509_new());
  crypto::require_openssl(
      key && throwaway && is_authority && made &&
      X509_set_version(made.get(), X509_VERSION_3) == 1 &&
      X509_set_subject_name(made.get(), &name) == 1 &&
      X509_set_issuer_name(made.get(), &name) == 1 &&
      ASN1_TIME_set_string(X509_getm_notBefore(made.get()), "000101000000Z") == 1 &&
      ASN1_TIME_set_string(X509_getm_notAfter(made.get()), "99991231235959Z") == 1 &&
      X509_set_pubkey(made.get(), key.get()) == 1 &&
      X509_add_ext(made.get(), is_authority.get(), -1) == 1 &&
      X509_sign(made.get(), throwaway.get(), nullptr) > 0);
  return made;
}

void free_certificate_list(STACK_OF(X509) * list) {
  sk_X509_free(list);
}

/// A root is trusted for its name and key, whatever its dates.
std::span<const SharedCertificate> below_root(const Chain& chain) {
  return std::span(chain).first(std::max<std::size_t>(chain.size(), 2) - 1);
}

}  // namespace

Trust::Trust(const std::vector<Bytes>& extra_roots) : is_added_(belgian_roots().size()) {
  crypto::require_openssl(roots_ != nullptr);
  X509_STORE_set_flags(roots_.get(), X509_V_FLAG_PARTIAL_CHAIN | X509_V_FLAG_NO_CHECK_TIME);
  X509_STORE_set_depth(roots_.get(), max_chain_length);
  for (const Bytes& root : extra_roots) {
    X509_STORE_add_cert(roots_.get(), certificate_from(root).get());
  }
}

Chain Trust::chain_of(const SharedCertificate& signer,
                      const std::vector<SharedCertificate>& others) {
  Chain& chain = known_[crypto::encode(i2d_X509, signer.get())];
  if (!chain.empty()) {
    return chain;
  }
  const Owned<STACK_OF(X509), free_certificate_list> untrusted(sk_X509_new_null());
  add_belgian_roots_for(*signer);
  for (const SharedCertificate& other : others) {
    add_belgian_roots_for(*other);
    sk_X509_push(untrusted.get(), other.get());
  }
  const Owned<X509_STORE_CTX, X509_STORE_CTX_free> context(X509_STORE_CTX_new());
  if (context &&
      X509_STORE_CTX_init(context.get(), roots_.get(), signer.get(), untrusted.get()) == 1 &&
      X509_verify_cert(context.get()) == 1) {
    STACK_OF(X509)* const found = X509_STORE_CTX_get1_chain(context.get());
    for (int index = 0; index < sk_X509_num(found); ++index) {
      chain.emplace_back(sk_X509_value(found, index), X509_free);
    }
    sk_X509_free(found);
  }
  return chain;
}

// Only when one is named, since each takes a millisecond to make.
void Trust::add_belgian_roots_for(const X509& certificate) {
  for (std::size_t index = 0; index < is_added_.size(); ++index) {
    const RootKey& root = belgian_roots()[index];
    const auto name = decoded<X509_NAME_free>(d2i_X509_NAME, root.name);
    if (!is_added_[index] && X509_NAME_cmp(name.get(), X509_get_issuer_name(&certificate)) == 0) {
      is_added_[index] = true;
      X509_STORE_add_cert(roots_.get(), certificate_for(*name, root).get());
    }
  }
}

Finding issuer_of_signer(X509& signer, const Chain& chain) {
  if (chain.empty()) {
    return {CheckStatus::failed,
            sentence("the certificate does not come from Belgium or from a root that you trust, so "
                     "anyone could have put this name in it")};
  }
  const std::uint32_t usage =
      (X509_get_extension_flags(&signer) & EXFLAG_KUSAGE) != 0 ? X509_get_key_usage(&signer) : 0;
  if ((usage & KU_NON_REPUDIATION) != 0) {
    return {CheckStatus::ok, sentence("the certificate comes from {}, under {}",
                                      {person_in(signer).issuer, person_in(*chain.back()).name})};
  }
  const bool is_for_logins = crypto::attribute_of(X509_get_subject_name(&signer), NID_commonName)
                                 .ends_with("(Authentication)");
  return {CheckStatus::failed,
          is_for_logins ? sentence("it was made with the card's Authentication key, which is for "
                                   "logging in and not for signing")
                        : sentence("the certificate is not meant for signing documents")};
}

Finding issuer_of_service(X509& service, const Chain& chain) {
  if (chain.empty() || (X509_get_extension_flags(&service) & EXFLAG_XKUSAGE) == 0 ||
      (X509_get_extended_key_usage(&service) & XKU_TIMESTAMP) == 0) {
    return {CheckStatus::skipped,
            sentence("the timestamp service is unknown, so it proves no time")};
  }
  return {CheckStatus::ok, sentence("the certificate comes from {}, under {}",
                                    {person_in(service).issuer, person_in(*chain.back()).name})};
}

Finding validity_of(const Chain& chain, std::optional<Time> proven, Time now) {
  Time start = Time::min();
  Time end = Time::max();
  for (const SharedCertificate& certificate : below_root(chain)) {
    const ASN1_TIME* const first = X509_get0_notBefore(certificate.get());
    const ASN1_TIME* const last = X509_get0_notAfter(certificate.get());
    if (ASN1_TIME_check(first) != 1 || ASN1_TIME_check(last) != 1) {
      return {CheckStatus::failed, sentence("a validity date is malformed")};
    }
    start = std::max(start, crypto::to_time(first));
    end = std::min(end, crypto::to_time(last));
  }
  if (proven && start <= *proven && *proven <= end) {
    return {CheckStatus::ok, sentence("the certificate was in date at the proven time")};
  }
  if (start <= now && now <= end) {
    return {CheckStatus::ok, sentence("the certificate is in date until {}", {iso_day(end)})};
  }
  return {CheckStatus::failed,
          now < start
              ? sentence("the signature certificate is not valid before {}", {iso_day(start)})
              : sentence("the certificate expired on {}, and no trusted timestamp proves that "
                         "the signature is older",
                         {iso_day(end)})};
}

}  // namespace belpic::verifying
