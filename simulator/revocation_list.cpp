#include "simulator/revocation_list.hpp"

#include <cstring>

#include <openssl/x509v3.h>

namespace belpic::simulator {
namespace {

Owned<ASN1_TIME, ASN1_TIME_free> so_long_ago(std::chrono::seconds age) {
  return Owned<ASN1_TIME, ASN1_TIME_free>(
      X509_gmtime_adj(nullptr, -static_cast<long>(age.count())));
}

void add_entry(X509_CRL* list, ASN1_INTEGER* serial, ASN1_TIME* since, int reason) {
  X509_REVOKED* const entry = X509_REVOKED_new();
  ensure(entry != nullptr && X509_CRL_add0_revoked(list, entry) == 1 &&
         X509_REVOKED_set_serialNumber(entry, serial) == 1 &&
         X509_REVOKED_set_revocationDate(entry, since) == 1);
  if (reason >= 0) {
    const Owned<ASN1_ENUMERATED, ASN1_ENUMERATED_free> code(ASN1_ENUMERATED_new());
    ensure(ASN1_ENUMERATED_set(code.get(), reason) == 1 &&
           X509_REVOKED_add1_ext_i2d(entry, NID_crl_reason, code.get(), 0, 0) == 1);
  }
}

}  // namespace

Bytes make_revocation_list(const Party& issuer, const ListDesign& design) {
  const Owned<X509_CRL, X509_CRL_free> list(X509_CRL_new());
  const auto made = so_long_ago(design.age);
  ensure(list && X509_CRL_set_version(list.get(), X509_CRL_VERSION_2) == 1 &&
         X509_CRL_set1_lastUpdate(list.get(), made.get()) == 1 &&
         X509_CRL_set1_nextUpdate(list.get(),
                                  so_long_ago(design.age - std::chrono::days(7)).get()) == 1);
  add_name(X509_CRL_get_issuer(list.get()), issuer);
  const Owned<ASN1_INTEGER, ASN1_INTEGER_free> serial(ASN1_INTEGER_new());
  for (std::size_t count = 0; count < design.others; ++count) {
    Bytes number(16, 0x20);
    std::memcpy(&number[8], &count, sizeof count);
    ensure(ASN1_STRING_set(serial.get(), number.data(), 16) == 1);
    add_entry(list.get(), serial.get(), made.get(), -1);
  }
  for (const ListDesign::Entry& entry : design.entries) {
    add_entry(list.get(), X509_get_serialNumber(decoded(entry.certificate).get()),
              so_long_ago(entry.age).get(), entry.reason);
  }
  for (const auto& [name, value] : design.extensions) {
    const Owned<X509_EXTENSION, X509_EXTENSION_free> extension(
        X509V3_EXT_conf(nullptr, nullptr, name.c_str(), value.c_str()));
    ensure(extension && X509_CRL_add_ext(list.get(), extension.get(), -1) == 1);
  }
  ensure(X509_CRL_sign(list.get(), issuer.key.get(), EVP_sha256()) > 0);
  return encoded(i2d_X509_CRL, list.get());
}

}  // namespace belpic::simulator
