#include "signing/timestamp.hpp"

#include <openssl/ssl.h>
#include <openssl/ts.h>
#include <openssl/x509v3.h>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/openssl.hpp"
#include "online/http.hpp"

namespace belpic::signing {
namespace {

/// With the system's roots, and through a proxy if there is one.
BIO* with_tls(BIO* connection, void* argument, int connecting, int is_wanted) {
  if (connecting == 0 || is_wanted == 0) {
    return connection;
  }
  const auto& address = *static_cast<const online::Address*>(argument);
  const char* const host = address.host.c_str();
  if (OSSL_HTTP_adapt_proxy(nullptr, nullptr, host, 1) != nullptr &&
      OSSL_HTTP_proxy_connect(connection, host, address.port.c_str(), nullptr, nullptr,
                              static_cast<int>(online::patience.count()), nullptr, "belpic") != 1) {
    return nullptr;
  }
  const Owned<SSL_CTX, SSL_CTX_free> context(SSL_CTX_new(TLS_client_method()));
  if (!context || SSL_CTX_set_default_verify_paths(context.get()) != 1) {
    return nullptr;
  }
  SSL_CTX_set_verify(context.get(), SSL_VERIFY_PEER, nullptr);
  Owned<BIO, BIO_free> layer(BIO_new_ssl(context.get(), 1));
  SSL* session = nullptr;
  if (!layer || BIO_get_ssl(layer.get(), &session) != 1 || SSL_set1_host(session, host) != 1) {
    return nullptr;
  }
  SSL_set_tlsext_host_name(session, host);
  return BIO_push(layer.release(), connection);
}

Owned<TS_REQ, TS_REQ_free> question_on(crypto::Hash hash, ByteView data) {
  Bytes digest = crypto::digest(hash, data);
  const Bytes random = crypto::random_bytes(8);
  Owned<TS_REQ, TS_REQ_free> request(TS_REQ_new());
  const Owned<TS_MSG_IMPRINT, TS_MSG_IMPRINT_free> imprint(TS_MSG_IMPRINT_new());
  const Owned<X509_ALGOR, X509_ALGOR_free> algorithm(X509_ALGOR_new());
  const Owned<BIGNUM, BN_free> number(
      BN_bin2bn(random.data(), static_cast<int>(random.size()), nullptr));
  const Owned<ASN1_INTEGER, ASN1_INTEGER_free> nonce(BN_to_ASN1_INTEGER(number.get(), nullptr));
  crypto::require_openssl(
      request && imprint && algorithm && nonce &&
      X509_ALGOR_set0(algorithm.get(), OBJ_nid2obj(EVP_MD_get_type(crypto::fetch(hash).get())),
                      V_ASN1_NULL, nullptr) == 1 &&
      TS_MSG_IMPRINT_set_algo(imprint.get(), algorithm.get()) == 1 &&
      TS_MSG_IMPRINT_set_msg(imprint.get(), digest.data(), static_cast<int>(digest.size())) == 1 &&
      TS_REQ_set_version(request.get(), 1) == 1 &&
      TS_REQ_set_msg_imprint(request.get(), imprint.get()) == 1 &&
      TS_REQ_set_nonce(request.get(), nonce.get()) == 1 &&
      TS_REQ_set_cert_req(request.get(), 1) == 1);
  return request;
}

}  // namespace

Bytes fetch_timestamp(const std::string& address, crypto::Hash hash, ByteView data) {
  const crypto::ErrorMark mark;
  const auto request = question_on(hash, data);
  const Bytes answer = online::send({.address = address,
                                     .content_type = "application/timestamp-query",
                                     .body = crypto::encode(i2d_TS_REQ, request.get()),
                                     .secure = with_tls});
  const unsigned char* cursor = answer.data();
  const Owned<TS_RESP, TS_RESP_free> response(
      d2i_TS_RESP(nullptr, &cursor, static_cast<long>(answer.size())));
  const Owned<TS_VERIFY_CTX, TS_VERIFY_CTX_free> expected(
      TS_REQ_to_TS_VERIFY_CTX(request.get(), nullptr));
  if (!response || !expected || TS_RESP_verify_response(expected.get(), response.get()) != 1 ||
      PKCS7_verify(TS_RESP_get_token(response.get()), nullptr, nullptr, nullptr, nullptr,
                   PKCS7_NOVERIFY) != 1) {
    throw Error(
        ErrorCode::bad_input,
        sentence("the service refused, or its answer is not a timestamp of this signature"));
  }
  return crypto::encode(i2d_PKCS7, TS_RESP_get_token(response.get()));
}

}  // namespace belpic::signing
