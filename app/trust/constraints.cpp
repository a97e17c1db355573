#include "trust/constraints.hpp"

#include <openssl/x509v3.h>

namespace belpic::trust {
namespace {

void free_list(STACK_OF(X509) * list) {
  sk_X509_free(list);
}

/// The EU's statements about a qualified certificate take nothing away from it.
bool understands_critical_extensions(const X509* certificate) {
  for (int index = -1; (index = X509_get_ext_by_critical(certificate, 1, index)) >= 0;) {
    X509_EXTENSION* const extension = X509_get_ext(certificate, index);
    if (X509_supported_extension(extension) != 1 &&
        OBJ_obj2nid(X509_EXTENSION_get_object(extension)) != NID_qcStatements) {
      return false;
    }
  }
  return true;
}

int may_go_on(int is_fine, X509_STORE_CTX* context) {
  return is_fine == 1 ||
                 (X509_STORE_CTX_get_error(context) == X509_V_ERR_UNHANDLED_CRITICAL_EXTENSION &&
                  understands_critical_extensions(X509_STORE_CTX_get_current_cert(context)))
             ? 1
             : 0;
}

}  // namespace

bool meets_constraints(const std::vector<crypto::SharedCertificate>& chain) {
  const Owned<STACK_OF(X509), free_list> top(sk_X509_new_null());
  const Owned<STACK_OF(X509), free_list> between(sk_X509_new_null());
  const Owned<X509_STORE_CTX, X509_STORE_CTX_free> context(
      X509_STORE_CTX_new_ex(crypto::library(), nullptr));
  crypto::require_openssl(top && between && context &&
                          sk_X509_push(top.get(), chain.back()->decoded()) > 0);
  for (std::size_t index = 1; index + 1 < chain.size(); ++index) {
    crypto::require_openssl(sk_X509_push(between.get(), chain[index]->decoded()) > 0);
  }
  crypto::require_openssl(
      X509_STORE_CTX_init(context.get(), nullptr, chain.front()->decoded(), between.get()) == 1);
  X509_STORE_CTX_set0_trusted_stack(context.get(), top.get());
  X509_STORE_CTX_set_flags(context.get(), X509_V_FLAG_PARTIAL_CHAIN | X509_V_FLAG_NO_CHECK_TIME);
  X509_STORE_CTX_set_verify(context.get(), [](X509_STORE_CTX*) { return 1; });
  X509_STORE_CTX_set_verify_cb(context.get(), may_go_on);
  // It must have looked at all of them, and not found a shorter way by names.
  return X509_verify_cert(context.get()) == 1 &&
         sk_X509_num(X509_STORE_CTX_get0_chain(context.get())) == std::ssize(chain);
}

}  // namespace belpic::trust
