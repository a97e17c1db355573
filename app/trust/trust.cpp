#include "trust/trust.hpp"

#include <algorithm>
#include <deque>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "identity/belgian_roots.hpp"
#include "trust/constraints.hpp"

namespace belpic::trust {
namespace {

using crypto::Issuer;
using crypto::SharedCertificate;
using Chain = std::vector<SharedCertificate>;

constexpr std::size_t max_chain_length = 9;
constexpr int most_links_tried = 256;

bool may_come_next(const Chain& chain, const SharedCertificate& other) {
  return X509_NAME_cmp(other->subject(), chain.back()->issuer()) == 0 &&
         std::ranges::count(chain, other) == 0 && other->decoded() != nullptr &&
         X509_check_ca(other->decoded()) == 1;
}

}  // namespace

std::optional<Issuer> Path::issuer_of(std::size_t index) const {
  return index + 1 < certificates.size() ? Issuer::of(*certificates[index + 1]->decoded()) : root;
}

Trust::Trust(const std::vector<Bytes>& extra_roots) {
  for (const Bytes& der : extra_roots) {
    if (auto root = crypto::LazyCertificate::parse(der)) {
      roots_.push_back({Owned<X509_NAME, X509_NAME_free>(X509_NAME_dup(root->subject())), root});
    }
  }
  for (const identity::RootKey& root : identity::belgian_roots()) {
    roots_.push_back({crypto::decoded<X509_NAME_free>(d2i_X509_NAME, from_hex(root.name)), nullptr,
                      root.public_key_info});
  }
  crypto::require_openssl(
      std::ranges::all_of(roots_, [](const Root& one) { return one.name != nullptr; }));
}

// By signatures, and not by names alone as OpenSSL does: two issuers can share a name.
std::vector<Path> Trust::paths_of(const SharedCertificate& certificate,
                                  const crypto::CertificatePool& others) const {
  std::vector<Path> paths;
  if (certificate->decoded() == nullptr) {
    return paths;
  }
  int tried = 0;
  for (std::deque<Chain> waiting{{certificate}}; !waiting.empty(); waiting.pop_front()) {
    const Chain& chain = waiting.front();
    if (const auto root = root_above(chain)) {
      paths.push_back({chain, root});
      continue;
    }
    for (const SharedCertificate& other : others.all()) {
      if (chain.size() < max_chain_length && may_come_next(chain, other) &&
          ++tried <= most_links_tried &&
          chain.back()->is_signed_by(Issuer::of(*other->decoded()))) {
        waiting.emplace_back(chain).push_back(other);
      }
    }
  }
  const auto is_itself = [&](const Root& root) {
    return root.certificate && root.certificate->der() == certificate->der();
  };
  if (paths.empty() && std::ranges::any_of(roots_, is_itself) && meets_constraints({certificate})) {
    paths.push_back({{certificate}});
  }
  return paths;
}

std::optional<Issuer> Trust::root_above(const Chain& chain) const {
  for (const Root& root : roots_) {
    if (X509_NAME_cmp(root.name.get(), chain.back()->issuer()) != 0 ||
        (root.certificate && root.certificate->der() == chain.back()->der())) {
      continue;
    }
    Chain whole = chain;
    if (root.certificate) {
      whole.push_back(root.certificate);
    }
    if (const auto issuer = root.as_issuer();
        issuer && chain.back()->is_signed_by(*issuer) && meets_constraints(whole)) {
      return issuer;
    }
  }
  return std::nullopt;
}

std::optional<Issuer> Trust::Root::as_issuer() const {
  if (certificate) {
    return certificate->decoded() != nullptr ? std::optional(Issuer::of(*certificate->decoded()))
                                             : std::nullopt;
  }
  if (!key) {
    key = crypto::decode_key(from_hex(key_in_hex));
  }
  return key ? std::optional(Issuer{name.get(), key.get()}) : std::nullopt;
}

}  // namespace belpic::trust
