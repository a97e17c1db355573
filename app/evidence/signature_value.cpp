#include "evidence/signature_value.hpp"

#include <array>

#include <openssl/rsa.h>

#include "base/text.hpp"
#include "crypto/signature.hpp"

namespace belpic::evidence {
namespace {

struct Scheme {
  bool is_known = false;
  int hash = NID_undef;
  std::optional<std::pair<int, int>> pss;  ///< The hash of its mask, and the size of its salt.
};

Scheme pss_scheme(const BerValue& algorithm) {
  constexpr int usual_salt_size = 20;
  const std::vector<BerValue> parts = BerReader(algorithm.contents).all();
  const auto stated = crypto::decoded<RSA_PSS_PARAMS_free>(d2i_RSA_PSS_PARAMS, parts.back().whole);
  if (!stated) {
    return {};
  }
  const auto hash_of = [](const X509_ALGOR* one) {
    return one != nullptr ? OBJ_obj2nid(one->algorithm) : NID_sha1;
  };
  const X509_ALGOR* const mask = stated->maskGenAlgorithm;
  const Owned<X509_ALGOR, X509_ALGOR_free> mask_hash(static_cast<X509_ALGOR*>(
      mask != nullptr ? ASN1_TYPE_unpack_sequence(ASN1_ITEM_rptr(X509_ALGOR), mask->parameter)
                      : nullptr));
  return {mask == nullptr || OBJ_obj2nid(mask->algorithm) == NID_mgf1,
          hash_of(stated->hashAlgorithm),
          std::pair(hash_of(mask_hash.get()),
                    stated->saltLength != nullptr
                        ? static_cast<int>(ASN1_INTEGER_get(stated->saltLength))
                        : usual_salt_size)};
}

Scheme scheme_of(const BerValue& algorithm) {
  // Germany's names for ECDSA as r‖s (BSI TR-03111), by their last number.
  constexpr std::string_view plain = "0.4.0.127.0.7.1.1.4.1.";
  constexpr std::array plain_hashes{NID_undef,    NID_sha1,     NID_sha224,    NID_sha256,
                                    NID_sha384,   NID_sha512,   NID_ripemd160, NID_undef,
                                    NID_sha3_224, NID_sha3_256, NID_sha3_384,  NID_sha3_512};
  if (const std::string name = dotted(BerReader(algorithm.contents).next());
      name.starts_with(plain)) {
    const auto index =
        static_cast<std::size_t>(parse_decimal(name.substr(plain.size())).value_or(0));
    const int hash = index < plain_hashes.size() ? plain_hashes.at(index) : NID_undef;
    return {hash != NID_undef, hash};
  }
  const int number = algorithm_in(algorithm);
  if (number == NID_rsassaPss) {
    return pss_scheme(algorithm);
  }
  Scheme scheme;
  scheme.is_known = OBJ_find_sigid_algs(number, &scheme.hash, nullptr) == 1 ||
                    number == NID_rsaEncryption || number == NID_X9_62_id_ecPublicKey ||
                    number == NID_dsa;
  return scheme;
}

std::optional<bool> signs_message(EVP_PKEY& key, ByteView signature, const Content& message) {
  const auto bytes = message.bytes();
  const Owned<EVP_MD_CTX, EVP_MD_CTX_free> context(EVP_MD_CTX_new());
  if (!bytes || EVP_DigestVerifyInit_ex(context.get(), nullptr, nullptr, crypto::library(), nullptr,
                                        &key, nullptr) != 1) {
    return std::nullopt;
  }
  return EVP_DigestVerify(context.get(), signature.data(), signature.size(), bytes->data(),
                          bytes->size()) == 1;
}

std::optional<bool> signs_digest(EVP_PKEY& key, ByteView signature, const Scheme& scheme, int hash,
                                 const Content& message) {
  const Bytes digest = message.digest(hash);
  const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> owner(
      EVP_PKEY_CTX_new_from_pkey(crypto::library(), &key, nullptr));
  EVP_PKEY_CTX* const context = owner.get();
  const auto& pss = scheme.pss;
  if (digest.empty() || !owner || EVP_PKEY_verify_init(context) != 1 ||
      (pss && EVP_PKEY_CTX_set_rsa_padding(context, RSA_PKCS1_PSS_PADDING) != 1) ||
      EVP_PKEY_CTX_set_signature_md(context, EVP_get_digestbynid(hash)) != 1 ||
      (pss && (EVP_PKEY_CTX_set_rsa_mgf1_md_name(context, OBJ_nid2sn(pss->first), nullptr) != 1 ||
               EVP_PKEY_CTX_set_rsa_pss_saltlen(context, pss->second) != 1))) {
    return std::nullopt;
  }
  const auto holds = [&](ByteView value) {
    return EVP_PKEY_verify(context, value.data(), value.size(), digest.data(), digest.size()) == 1;
  };
  const bool may_be_plain = EVP_PKEY_is_a(&key, "EC") == 1 &&
                            std::ssize(signature) == 2L * ((EVP_PKEY_get_bits(&key) + 7) / 8);
  return holds(signature) || (may_be_plain && holds(crypto::ecdsa_to_der(signature)));
}

}  // namespace

int hash_in(const BerValue& algorithm) {
  constexpr std::string_view shake256_of_stated_length = "2.16.840.1.101.3.4.2.18";
  const int number = algorithm_in(algorithm);
  if (int hash = NID_undef; OBJ_find_sigid_algs(number, &hash, nullptr) == 1) {
    return hash;
  }
  return dotted(BerReader(algorithm.contents).next()) == shake256_of_stated_length ? NID_shake256
                                                                                   : number;
}

KeyCheck check_signature(EVP_PKEY& key, const SignerInfo& signer, const Content& message) {
  if (EVP_PKEY_is_a(&key, "ED25519") == 1 || EVP_PKEY_is_a(&key, "ED448") == 1) {
    return {signs_message(key, signer.signature, message)};
  }
  // Producers disagree on which of the two fields says what the key was given.
  const Scheme scheme = scheme_of(signer.signature_algorithm);
  const int usual = hash_in(signer.digest_algorithm);
  KeyCheck check{signs_digest(key, signer.signature, scheme, usual, message), usual};
  if (check.holds != true && scheme.hash != NID_undef && scheme.hash != usual) {
    check = {signs_digest(key, signer.signature, scheme, scheme.hash, message), scheme.hash};
  }
  return check.holds == true || scheme.is_known ? check : KeyCheck();
}

}  // namespace belpic::evidence
