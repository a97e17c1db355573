#include "module/verify_operation.hpp"

#include "base/bytes.hpp"
#include "crypto/signature.hpp"
#include "module/refusal.hpp"

namespace belpic::module {
namespace {

/// An authority's key is in no directory, so its certificate tells its type and size.
token::Key described(const Object& object) {
  token::Key key = *object.key();
  if (key.bits == 0) {
    const crypto::PublicKey numbers =
        crypto::parse_public_key(object.value(CKA_PUBLIC_KEY_INFO).value_or(Bytes()));
    const auto* const ec = std::get_if<crypto::EcPublicKey>(&numbers);
    const auto* const rsa = std::get_if<crypto::RsaPublicKey>(&numbers);
    require(ec != nullptr || rsa != nullptr, CKR_KEY_TYPE_INCONSISTENT,
            "the key is of no known type");
    key.type = ec != nullptr ? pkcs15::KeyType::ec : pkcs15::KeyType::rsa;
    key.bits = static_cast<decltype(key.bits)>(
        8 * (ec != nullptr ? ec->point.size() / 2 : rsa->modulus.size()));
  }
  return key;
}

}  // namespace

VerifyOperation::VerifyOperation(const CK_MECHANISM& mechanism, const Object& key,
                                 const token::Chip& chip)
    : method_(resolve(mechanism, described(key), chip)),
      signature_size_(token::signature_size(described(key))),
      public_key_info_(key.value(CKA_PUBLIC_KEY_INFO).value_or(Bytes())),
      input_(method_.input_hash()) {}

void VerifyOperation::finish(std::optional<ByteView> whole, ByteView signature) {
  const Bytes data = input_.finish(whole);
  require(signature.size() == signature_size_, CKR_SIGNATURE_LEN_RANGE,
          "the signature has the wrong size for its key");
  const bool is_ecdsa = method_.scheme == token::Scheme::ecdsa;
  const auto padding = method_.scheme == token::Scheme::rsa_pss ? crypto::RsaPadding::pss
                                                                : crypto::RsaPadding::pkcs1;
  require(crypto::verify_digest(public_key_info_, method_.hash, data,
                                is_ecdsa ? crypto::ecdsa_to_der(signature) : to_bytes(signature),
                                padding),
          CKR_SIGNATURE_INVALID, "the signature does not hold");
}

}  // namespace belpic::module
