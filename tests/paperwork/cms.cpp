#include "paperwork/cms.hpp"

#include <openssl/objects.h>

#include "base/bytes.hpp"

namespace belpic::test {
namespace {

using simulator::encoded;

constexpr const char* data_type = "1.2.840.113549.1.7.1";

std::string digest_of(const EVP_MD* hash, const std::string& data) {
  if (EVP_MD_get_type(hash) != NID_shake256) {
    return string_of(simulator::hash_of(hash, view_of(data)));
  }
  Bytes digest(64);
  const Owned<EVP_MD_CTX, EVP_MD_CTX_free> state(EVP_MD_CTX_new());
  simulator::ensure(EVP_DigestInit(state.get(), hash) == 1 &&
                    EVP_DigestUpdate(state.get(), data.data(), data.size()) == 1 &&
                    EVP_DigestFinalXOF(state.get(), digest.data(), digest.size()) == 1);
  return string_of(digest);
}

}  // namespace

std::string string_of(ByteView bytes) {
  return std::string(text_of(bytes));
}

std::string tlv(int tag, const std::string& contents) {
  std::string length;
  for (std::size_t size = contents.size(); size > 0; size >>= 8U) {
    length.insert(0, 1, static_cast<char>(size));
  }
  length = contents.size() < 128 ? std::string(1, static_cast<char>(contents.size()))
                                 : static_cast<char>(0x80 + length.size()) + length;
  return static_cast<char>(tag) + length + contents;
}

std::string object_identifier(const std::string& dotted) {
  const Owned<ASN1_OBJECT, ASN1_OBJECT_free> object(OBJ_txt2obj(dotted.c_str(), 0));
  return string_of(encoded(i2d_ASN1_OBJECT, object.get()));
}

std::string attribute(const std::string& type, const std::string& value) {
  return tlv(0x30, object_identifier(type) + tlv(0x31, value));
}

Holder::Holder(const std::string& name, simulator::Key key)
    : party{{{"CN", name}}, std::move(key)},
      certificate(make_certificate(party, party, simulator::Purpose::authority, 0)) {}

Holder::Holder(const std::string& name, const Holder& issuer, simulator::Purpose purpose,
               const simulator::Particulars& particulars, simulator::Key key)
    : party{{{"O", "Example Ltd"}, {"CN", name}}, std::move(key)},
      certificate(make_certificate(party, issuer.party, purpose, 0, particulars)),
      chain(string_of(certificate) + issuer.chain) {}

std::string signer_info(const Holder& signer, const std::string& content,
                        const SignerStyle& style) {
  const EVP_MD* const hash = EVP_get_digestbyname(style.hash.c_str());
  const simulator::Key& key = signer.party.key;
  const std::string attributes =
      (style.is_counter_signature ? "" : attribute("contentType", object_identifier(data_type))) +
      attribute("messageDigest", tlv(0x04, digest_of(hash, content)));
  const std::string message = style.has_attributes ? tlv(0x31, attributes) : content;
  const bool is_edwards = style.algorithm.starts_with("ED");
  const std::string signature = string_of(
      style.is_plain_ecdsa ? key.sign_ecdsa(view_of(digest_of(hash, message)))
                           : key.sign_message(is_edwards ? nullptr : hash, view_of(message)));
  const auto certificate = simulator::decoded(signer.certificate);
  return tlv(
      0x30,
      tlv(0x02, "\1") +
          tlv(0x30,
              string_of(encoded(i2d_X509_NAME, X509_get_issuer_name(certificate.get()))) +
                  string_of(encoded(i2d_ASN1_INTEGER, X509_get0_serialNumber(certificate.get())))) +
          tlv(0x30, object_identifier(style.hash)) +
          (style.has_attributes ? tlv(0xA0, attributes) : "") +
          tlv(0x30, object_identifier(style.algorithm)) + tlv(0x04, signature) +
          (style.unsigned_attributes ? tlv(0xA1, style.unsigned_attributes(signature)) : ""));
}

std::string signed_data(const CmsParts& parts) {
  const std::string content = parts.content ? tlv(0xA0, tlv(0x04, *parts.content)) : "";
  const std::string fields =
      tlv(0x02, "\1") + tlv(0x31, tlv(0x30, object_identifier("SHA256"))) +
      tlv(0x30, object_identifier(data_type) + content) + tlv(0xA0, parts.certificates) +
      (parts.revocation_data.empty() ? "" : tlv(0xA1, parts.revocation_data)) +
      tlv(0x31, parts.signers);
  return tlv(0x30, object_identifier("1.2.840.113549.1.7.2") + tlv(0xA0, tlv(0x30, fields)));
}

std::string detached_signature(const Holder& signer, const std::string& content,
                               const SignerStyle& style) {
  return signed_data({std::nullopt, signer.chain, signer_info(signer, content, style)});
}

std::string enveloped(const Holder& signer, const std::string& content, const SignerStyle& style) {
  return signed_data({content, signer.chain, signer_info(signer, content, style)});
}

}  // namespace belpic::test
