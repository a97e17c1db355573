#include "simulator/certificates.hpp"

#include <openssl/pem.h>
#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "base/scope.hpp"
#include "base/text.hpp"

namespace belpic::simulator {
namespace {

constexpr long seconds_a_year = 365L * 24 * 60 * 60;

void add_extension(X509* certificate, const char* name, const std::string& value) {
  X509V3_CTX context{};
  X509V3_set_ctx(&context, nullptr, certificate, nullptr, nullptr, 0);
  const Owned<X509_EXTENSION, X509_EXTENSION_free> extension(
      X509V3_EXT_conf(nullptr, &context, name, value.c_str()));
  ensure(extension && X509_add_ext(certificate, extension.get(), -1) == 1);
}

void add_purpose(X509* certificate, Purpose purpose) {
  add_extension(certificate, SN_subject_key_identifier, "hash");
  add_extension(certificate, SN_basic_constraints,
                purpose == Purpose::authority ? "critical,CA:TRUE" : "CA:FALSE");
  switch (purpose) {
    case Purpose::authority:
      add_extension(certificate, SN_key_usage, "critical,keyCertSign,cRLSign");
      break;
    case Purpose::authentication:
      add_extension(certificate, SN_key_usage, "critical,digitalSignature");
      add_extension(certificate, SN_ext_key_usage, "clientAuth,emailProtection");
      break;
    case Purpose::signature:
      add_extension(certificate, SN_key_usage, "critical,nonRepudiation");
      add_extension(certificate, SN_ext_key_usage, "emailProtection");
      break;
    case Purpose::ocsp_signing:
      add_extension(certificate, SN_key_usage, "critical,digitalSignature");
      add_extension(certificate, SN_ext_key_usage, "OCSPSigning");
      add_extension(certificate, SN_id_pkix_OCSP_noCheck, "yes");
      break;
    case Purpose::timestamping:
      add_extension(certificate, SN_key_usage, "critical,digitalSignature,nonRepudiation");
      add_extension(certificate, SN_ext_key_usage, "critical,timeStamping");
      break;
    case Purpose::register_signing:
      add_extension(certificate, SN_key_usage, "critical,digitalSignature,nonRepudiation");
      break;
  }
}

Bytes sign_certificate(const Party& subject, const Party& issuer, Purpose purpose,
                       std::size_t filler, const Particulars& particulars) {
  const Owned<X509, X509_free> owner(X509_new());
  X509* const certificate = owner.get();
  ensure(certificate != nullptr && X509_set_version(certificate, X509_VERSION_3) == 1);
  Bytes serial = random_data(16);
  serial.front() = 0x10;
  ensure(ASN1_STRING_set(X509_get_serialNumber(certificate), serial.data(), 16) == 1);
  X509_gmtime_adj(X509_getm_notBefore(certificate), -std::chrono::seconds(particulars.age).count());
  X509_gmtime_adj(X509_getm_notAfter(certificate), particulars.is_expired
                                                       ? -seconds_a_year / 2
                                                       : particulars.years_left * seconds_a_year);
  add_name(X509_get_subject_name(certificate), subject);
  add_name(X509_get_issuer_name(certificate), issuer);
  ensure(X509_set_pubkey(certificate, subject.key.get()) == 1);
  add_purpose(certificate, purpose);
  if (!particulars.responder.empty()) {
    add_extension(certificate, SN_info_access, "OCSP;URI:" + particulars.responder);
  }
  for (const auto& [name, value] : particulars.extensions) {
    add_extension(certificate, name.c_str(), value);
  }
  add_extension(certificate, SN_netscape_comment, "Simulated" + std::string(filler, '.'));
  ensure(X509_sign(certificate, issuer.key.get(),
                   issuer.key.is_rsa() ? EVP_sha256() : EVP_sha384()) > 0);
  return encoded(i2d_X509, certificate);
}

}  // namespace

Bytes make_certificate(const Party& subject, const Party& issuer, Purpose purpose, std::size_t size,
                       const Particulars& particulars) {
  // Length bytes grow with the filler and ECDSA signatures vary, so it takes a few rounds.
  constexpr int max_rounds = 64;
  std::size_t filler = 0;
  Bytes der = sign_certificate(subject, issuer, purpose, filler, particulars);
  for (int round = 0; round < max_rounds && der.size() != size && der.size() <= size + filler;
       ++round) {
    filler = filler + size - der.size();
    der = sign_certificate(subject, issuer, purpose, filler, particulars);
  }
  return der;
}

Extensions::value_type qualified_statements(const std::vector<std::string>& numbers) {
  const auto value = [](const char* tag, const std::string& contents) {
    return tag + to_hex(Bytes{static_cast<std::uint8_t>(contents.size() / 2)}) + contents;
  };
  const auto identifier = [&](const std::string& number) {
    return value("06", "04008E46010" + replace_all(number, ".", "0"));
  };
  std::string statements;
  for (const std::string& number : numbers) {
    statements +=
        value("30", number.starts_with("6.") ? identifier("6") + value("30", identifier(number))
                                             : identifier(number));
  }
  return {"qcStatements", "DER:" + value("30", statements)};
}

void add_name(X509_NAME* name, const Party& party) {
  for (const auto& [attribute, value] : party.name) {
    ensure(X509_NAME_add_entry_by_txt(name, attribute.c_str(), MBSTRING_UTF8, view_of(value).data(),
                                      static_cast<int>(value.size()), -1, 0) == 1);
  }
}

Owned<X509, X509_free> decoded(ByteView certificate) {
  const unsigned char* cursor = certificate.data();
  Owned<X509, X509_free> object(d2i_X509(nullptr, &cursor, static_cast<long>(certificate.size())));
  ensure(object != nullptr);
  return object;
}

std::string to_pem(ByteView certificate) {
  const Owned<BIO, BIO_free> memory(BIO_new(BIO_s_mem()));
  ensure(memory && PEM_write_bio(memory.get(), PEM_STRING_X509, "", certificate.data(),
                                 static_cast<long>(certificate.size())) > 0);
  std::string pem(BIO_ctrl_pending(memory.get()), '\0');
  BIO_read(memory.get(), pem.data(), static_cast<int>(pem.size()));
  return pem;
}

}  // namespace belpic::simulator
