#include "support/cards.hpp"

#include <openssl/ec.h>
#include <openssl/rsa.h>
#include <openssl/x509.h>

#include "base/bytes.hpp"
#include "base/scope.hpp"

namespace belpic::test {
namespace {

Bytes as_der(ByteView r_and_s) {
  const int half = static_cast<int>(r_and_s.size() / 2);
  const Owned<ECDSA_SIG, ECDSA_SIG_free> pair(ECDSA_SIG_new());
  ECDSA_SIG_set0(pair.get(), BN_bin2bn(r_and_s.data(), half, nullptr),
                 BN_bin2bn(r_and_s.data() + half, half, nullptr));
  Bytes der(static_cast<std::size_t>(i2d_ECDSA_SIG(pair.get(), nullptr)));
  unsigned char* end = der.data();
  i2d_ECDSA_SIG(pair.get(), &end);
  return der;
}

}  // namespace

const simulator::Issuer& issuer_for(Applet applet) {
  static std::map<Applet, simulator::Issuer> issuers;
  return issuers.try_emplace(applet, applet).first->second;
}

simulator::CardContents issue(const CardDesign& design) {
  return issuer_for(design.applet).issue(design);
}

CardPtr make_card(simulator::CardContents contents) {
  return std::make_shared<simulator::SimulatedCard>(std::move(contents));
}

CardPtr new_card(const CardDesign& design) {
  return make_card(issue(design));
}

Bytes certificate_on(const simulator::SimulatedCard& card, const std::string& path) {
  const Bytes& file = card.contents().files.at(path);
  return {file.begin(), file.end() - 1100};
}

bool signature_holds(ByteView certificate, Padding padding, const char* hash, ByteView data,
                     ByteView signature) {
  const unsigned char* cursor = certificate.data();
  const Owned<X509, X509_free> x509(
      d2i_X509(nullptr, &cursor, static_cast<long>(certificate.size())));
  const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> context(
      EVP_PKEY_CTX_new(X509_get0_pubkey(x509.get()), nullptr));
  simulator::ensure(EVP_PKEY_verify_init(context.get()) == 1);
  if (padding == Padding::pss) {
    EVP_PKEY_CTX_set_rsa_padding(context.get(), RSA_PKCS1_PSS_PADDING);
    EVP_PKEY_CTX_set_rsa_pss_saltlen(context.get(), RSA_PSS_SALTLEN_DIGEST);
  }
  Bytes input = to_bytes(data);
  if (hash != nullptr) {
    input = simulator::hash_of(EVP_get_digestbyname(hash), data);
    EVP_PKEY_CTX_set_signature_md(context.get(), EVP_get_digestbyname(hash));
  }
  const Bytes encoded = padding == Padding::none ? as_der(signature) : to_bytes(signature);
  return EVP_PKEY_verify(context.get(), encoded.data(), encoded.size(), input.data(),
                         input.size()) == 1;
}

}  // namespace belpic::test
