#include "module/mechanisms.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "module/policy.hpp"
#include "module/refusal.hpp"

namespace belpic::module {
namespace {

using crypto::Hash;
using token::Scheme;

struct Mechanism {
  CK_MECHANISM_TYPE type;
  Scheme scheme;
  std::optional<Hash> hash;
};

constexpr auto all_mechanisms = std::to_array<Mechanism>({
    {CKM_ECDSA, Scheme::ecdsa, {}},
    {CKM_ECDSA_SHA256, Scheme::ecdsa, Hash::sha256},
    {CKM_ECDSA_SHA384, Scheme::ecdsa, Hash::sha384},
    {CKM_ECDSA_SHA512, Scheme::ecdsa, Hash::sha512},
    {CKM_ECDSA_SHA3_256, Scheme::ecdsa, Hash::sha3_256},
    {CKM_ECDSA_SHA3_384, Scheme::ecdsa, Hash::sha3_384},
    {CKM_ECDSA_SHA3_512, Scheme::ecdsa, Hash::sha3_512},
    {CKM_RSA_PKCS, Scheme::rsa_pkcs1, {}},
    {CKM_SHA1_RSA_PKCS, Scheme::rsa_pkcs1, Hash::sha1},
    {CKM_SHA256_RSA_PKCS, Scheme::rsa_pkcs1, Hash::sha256},
    {CKM_SHA384_RSA_PKCS, Scheme::rsa_pkcs1, Hash::sha384},
    {CKM_SHA512_RSA_PKCS, Scheme::rsa_pkcs1, Hash::sha512},
    {CKM_RSA_PKCS_PSS, Scheme::rsa_pss, {}},
    {CKM_SHA1_RSA_PKCS_PSS, Scheme::rsa_pss, Hash::sha1},
    {CKM_SHA256_RSA_PKCS_PSS, Scheme::rsa_pss, Hash::sha256},
});

std::vector<std::pair<CK_MECHANISM_TYPE, Hash>> digest_mechanisms() {
  std::vector<std::pair<CK_MECHANISM_TYPE, Hash>> all{
      {CKM_SHA_1, Hash::sha1},        {CKM_SHA224, Hash::sha224},
      {CKM_SHA256, Hash::sha256},     {CKM_SHA384, Hash::sha384},
      {CKM_SHA512, Hash::sha512},     {CKM_SHA3_224, Hash::sha3_224},
      {CKM_SHA3_256, Hash::sha3_256}, {CKM_SHA3_384, Hash::sha3_384},
      {CKM_SHA3_512, Hash::sha3_512}};
  if (policy.has_old_digests) {
    all.emplace_back(CKM_MD5, Hash::md5);
    all.emplace_back(CKM_RIPEMD160, Hash::ripemd160);
  }
  return all;
}

std::optional<Hash> digest_named(CK_MECHANISM_TYPE type) {
  for (const auto& [known, hash] : digest_mechanisms()) {
    if (known == type) {
      return hash;
    }
  }
  return std::nullopt;
}

void require_no_parameters(const CK_MECHANISM& mechanism) {
  require(policy.ignores_stray_parameters || mechanism.pParameter == nullptr ||
              mechanism.ulParameterLen == 0,
          CKR_MECHANISM_PARAM_INVALID, "the mechanism takes no parameters");
}

bool fits_key(const Mechanism& mechanism, const pkcs15::KeyEntry& key) {
  return (mechanism.scheme == Scheme::ecdsa) == (key.type == pkcs15::KeyType::ec);
}

bool fits_chip(const Mechanism& mechanism, const token::Chip& chip) {
  return mechanism.scheme != Scheme::rsa_pss || chip.does_pss;
}

Mechanism find_mechanism(CK_MECHANISM_TYPE type, const token::Chip& chip) {
  const auto* const found = std::ranges::find(all_mechanisms, type, &Mechanism::type);
  require(found != all_mechanisms.end() && fits_chip(*found, chip), CKR_MECHANISM_INVALID,
          "the card does not have this mechanism");
  return *found;
}

Hash pss_hash(const CK_MECHANISM& mechanism, std::optional<Hash> named) {
  CK_RSA_PKCS_PSS_PARAMS pss{};
  if (mechanism.pParameter == nullptr || mechanism.ulParameterLen != sizeof pss) {
    require(policy.ignores_stray_parameters && named, CKR_MECHANISM_PARAM_INVALID,
            "PSS needs its parameters");
    return *named;
  }
  std::memcpy(&pss, mechanism.pParameter, sizeof pss);
  const bool sha1 = pss.hashAlg == CKM_SHA_1 && pss.mgf == CKG_MGF1_SHA1;
  const bool sha256 = pss.hashAlg == CKM_SHA256 && pss.mgf == CKG_MGF1_SHA256;
  const Hash hash = sha1 ? Hash::sha1 : Hash::sha256;
  require((sha1 || sha256) && pss.sLen == crypto::size_of(hash) && named.value_or(hash) == hash,
          CKR_MECHANISM_PARAM_INVALID,
          "the card does PSS with SHA-1 and a salt of 20, or SHA-256 and a salt of 32");
  return hash;
}

}  // namespace

std::vector<CK_MECHANISM_TYPE> mechanisms_for(const pkcs15::KeyEntry& key,
                                              const token::Chip& chip) {
  std::vector<CK_MECHANISM_TYPE> types;
  for (const Mechanism& mechanism : all_mechanisms) {
    if (fits_key(mechanism, key) && fits_chip(mechanism, chip)) {
      types.push_back(mechanism.type);
    }
  }
  return types;
}

std::vector<CK_MECHANISM_TYPE> mechanisms_of(token::Token& token) {
  std::vector<CK_MECHANISM_TYPE> types;
  for (const pkcs15::KeyEntry& key : token.directory().listed_keys()) {
    for (const CK_MECHANISM_TYPE type : mechanisms_for(key, token.chip())) {
      if (std::ranges::count(types, type) == 0) {
        types.push_back(type);
      }
    }
  }
  for (const auto& [type, hash] : digest_mechanisms()) {
    types.push_back(type);
  }
  return types;
}

// CKF_VERIFY stays off, though the public keys verify: NSS would bring us all its other keys.
CK_MECHANISM_INFO mechanism_info(token::Token& token, CK_MECHANISM_TYPE type) {
  if (digest_named(type)) {
    return {0, 0, CKF_DIGEST};
  }
  const Mechanism mechanism = find_mechanism(type, token.chip());
  std::vector<CK_ULONG> sizes;
  for (const pkcs15::KeyEntry& key : token.directory().listed_keys()) {
    if (fits_key(mechanism, key)) {
      sizes.push_back(key.bits);
    }
  }
  require(!sizes.empty(), CKR_MECHANISM_INVALID, "the card has no key for this mechanism");
  const CK_FLAGS curves = CKF_EC_F_P | CKF_EC_OID | CKF_EC_UNCOMPRESS;
  return {std::ranges::min(sizes), std::ranges::max(sizes),
          CKF_HW | CKF_SIGN | (mechanism.scheme == Scheme::ecdsa ? curves : 0)};
}

Method resolve(const CK_MECHANISM& mechanism, const token::Key& key, const token::Chip& chip) {
  const Mechanism known = find_mechanism(mechanism.mechanism, chip);
  require(fits_key(known, key), CKR_KEY_TYPE_INCONSISTENT, "the mechanism is for another key type");
  if (known.scheme == Scheme::rsa_pss) {
    return {known.scheme, pss_hash(mechanism, known.hash), known.hash.has_value()};
  }
  require_no_parameters(mechanism);
  return {known.scheme, known.hash, known.hash.has_value()};
}

Hash resolve_digest(const CK_MECHANISM& mechanism) {
  const auto hash = digest_named(mechanism.mechanism);
  require(hash.has_value(), CKR_MECHANISM_INVALID, "there is no such digest");
  require_no_parameters(mechanism);
  return *hash;
}

}  // namespace belpic::module
