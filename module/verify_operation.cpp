#include "module/verify_operation.hpp"

#include "base/bytes.hpp"
#include "crypto/signature.hpp"
#include "module/refusal.hpp"

namespace belpic::module {

VerifyOperation::VerifyOperation(const CK_MECHANISM& mechanism, const Object& key,
                                 const token::Chip& chip)
    : method_(resolve(mechanism, *key.key(), chip)),
      signature_size_(token::signature_size(*key.key())),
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
