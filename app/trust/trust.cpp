#include "trust/trust.hpp"

#include <algorithm>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "identity/belgian_roots.hpp"
#include "trust/constraints.hpp"
#include "trust/own_anchors.hpp"

namespace belpic::trust {
namespace {

using crypto::Issuer;
using crypto::SharedCertificate;

constexpr std::size_t max_chain_length = 9;
constexpr int most_links_tried = 256;

bool may_come_next(const std::vector<SharedCertificate>& chain, const SharedCertificate& other) {
  return X509_NAME_cmp(other->subject(), chain.back()->issuer()) == 0 &&
         std::ranges::count(chain, other) == 0 && other->decoded() != nullptr &&
         X509_check_ca(other->decoded()) == 1;
}

}  // namespace

std::optional<Issuer> Path::issuer_of(std::size_t index) const {
  return index + 1 < certificates.size() ? Issuer::of(*certificates[index + 1]->decoded()) : root;
}

Trust::Trust(const std::vector<Bytes>& extra_roots, const std::vector<Folder>& folders)
    : lists_(folders, problems_) {
  const std::vector everything{Use::signatures, Use::seals, Use::timestamps};
  for (const Bytes& der : extra_roots) {
    add(Anchor::of(der, everything));
  }
  for (const identity::RootKey& root : identity::belgian_roots()) {
    add({.name_in_hex = root.name,
         .key_in_hex = root.public_key_info,
         .history = {{.uses = everything}}});
  }
  for (const Folder& folder : folders) {
    try {
      std::ranges::for_each(own_anchors_in(folder), std::bind_front(&Trust::add, this));
    } catch (const Error& error) {
      problems_.push_back(message_of(error));
    }
  }
}

// By signatures, and not by names alone as OpenSSL does: two issuers can share a name.
std::vector<Path> Trust::paths_of(const SharedCertificate& certificate,
                                  const crypto::CertificatePool& others) const {
  std::vector<Path> paths;
  if (certificate->decoded() == nullptr) {
    return paths;
  }
  int tried = 0;
  bool is_under_own_root = false;
  for (std::deque<Chain> waiting{{certificate}}; !waiting.empty(); waiting.pop_front()) {
    const Chain& chain = waiting.front();
    if (add_paths_ending(chain, paths)) {
      is_under_own_root = true;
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
  add_paths_to_itself(certificate, paths);
  // A path with an issuer comes first, since only an issuer can say that a certificate was revoked.
  std::erase_if(paths, [&](const Path& path) {
    return is_under_own_root && !path.root && !path.anchor->is_listed();
  });
  std::ranges::stable_sort(
      paths, {}, [](const Path& path) { return std::pair(!path.root, path.anchor->is_listed()); });
  return paths;
}

void Trust::add(Anchor anchor) const {
  const SharedCertificate certificate =
      anchor.certificate.empty() ? nullptr : certificates_.add(anchor.certificate);
  auto name = certificate
                  ? Owned<X509_NAME, X509_NAME_free>(X509_NAME_dup(certificate->subject()))
                  : crypto::decoded<X509_NAME_free>(d2i_X509_NAME, from_hex(anchor.name_in_hex));
  if (name) {
    known_.push_back({std::move(anchor), std::move(name), certificate});
  }
}

std::vector<Trust::Known*> Trust::named(const X509_NAME* name) const {
  const auto is_same = [name](const auto& other) { return X509_NAME_cmp(other.get(), name) == 0; };
  if (lists() && std::ranges::none_of(looked_up_, is_same)) {
    looked_up_.emplace_back(X509_NAME_dup(name));
    std::ranges::for_each(lists_.named(name), std::bind_front(&Trust::add, this));
  }
  std::vector<Known*> found;
  for (Known& known : known_) {
    if (is_same(known.name)) {
      found.push_back(&known);
    }
  }
  return found;
}

bool Trust::add_paths_ending(const Chain& chain, std::vector<Path>& paths) const {
  bool is_complete = false;
  for (Known* const known : named(chain.back()->issuer())) {
    Chain whole = chain;
    if (known->certificate) {
      whole.push_back(known->certificate);
    }
    auto issuer =
        known->anchor.certificate != chain.back()->der() ? known->as_issuer() : std::nullopt;
    if (!issuer || !chain.back()->is_signed_by(*issuer) || !meets_constraints(whole)) {
      continue;
    }
    const Anchor& anchor = known->anchor;
    if (anchor.is_listed()) {
      issuer->appointed_responders =
          std::bind_front(&Trust::responders_of, this, std::cref(anchor));
    }
    paths.push_back({chain, issuer, &anchor});
    is_complete = is_complete || (!anchor.is_listed() && anchor.ever_vouched(Use::signatures) &&
                                  anchor.ever_vouched(Use::timestamps));
  }
  return is_complete;
}

// A listed service is a name and a key. Its dates are those of the listed certificate, since
// anybody can write another for them.
void Trust::add_paths_to_itself(const SharedCertificate& certificate,
                                std::vector<Path>& paths) const {
  for (Known* const known : named(certificate->subject())) {
    const auto own = known->anchor.is_listed() && known->anchor.ever_vouched(Use::timestamps)
                         ? known->as_issuer()
                         : std::nullopt;
    if (own && X509_PUBKEY_eq(own->key, X509_get_X509_PUBKEY(certificate->decoded())) == 1) {
      paths.push_back(
          {{known->anchor.certificate == certificate->der() ? certificate : known->certificate},
           {},
           &known->anchor});
    } else if (!known->anchor.is_listed() && known->anchor.certificate == certificate->der() &&
               meets_constraints({certificate})) {
      paths.push_back({{certificate}, {}, &known->anchor});
    }
  }
}

std::vector<EVP_PKEY*> Trust::responders_of(const Anchor& issuer, Time time) const {
  std::vector<EVP_PKEY*> keys;
  for (const Anchor& responder : lists_.responders_of(issuer)) {
    const SharedCertificate certificate = responder.vouches_at(time, Use::answers)
                                              ? certificates_.add(responder.certificate)
                                              : nullptr;
    if (certificate && certificate->decoded() != nullptr) {
      keys.push_back(X509_get0_pubkey(certificate->decoded()));
    }
  }
  return keys;
}

std::optional<Issuer> Trust::Known::as_issuer() {
  if (certificate) {
    return certificate->decoded() != nullptr ? std::optional(Issuer::of(*certificate->decoded()))
                                             : std::nullopt;
  }
  if (!key) {
    key = crypto::decode_key(from_hex(anchor.key_in_hex));
  }
  return key ? std::optional(Issuer{name.get(), key.get()}) : std::nullopt;
}

}  // namespace belpic::trust
