#include "identity/register_signature.hpp"

#include "base/bytes.hpp"
#include "crypto/der.hpp"
#include "crypto/signature.hpp"

namespace belpic::identity {

std::optional<ByteView> unpadded_signature(const crypto::Certificate& signer, ByteView file) {
  const auto* const rsa = std::get_if<crypto::RsaPublicKey>(&signer.public_key);
  const auto size = rsa != nullptr ? rsa->modulus.size() : der::declared_size(file);
  if (!size || *size > file.size() || !all_zero(file.subspan(*size))) {
    return std::nullopt;
  }
  return file.first(*size);
}

std::optional<crypto::Hash> find_signed(const crypto::Certificate& signer,
                                        const std::vector<Bytes>& messages,
                                        ByteView signature_file) {
  const auto signature = unpadded_signature(signer, signature_file);
  if (!signature) {
    return std::nullopt;
  }
  for (const auto hash : {crypto::Hash::sha384, crypto::Hash::sha256, crypto::Hash::sha1}) {
    for (const Bytes& message : messages) {
      if (crypto::verify_digest(signer.public_key_info, hash, crypto::digest(hash, message),
                                *signature)) {
        return hash;
      }
    }
  }
  return std::nullopt;
}

}  // namespace belpic::identity
