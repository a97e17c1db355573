#include "online/revocation.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "belpic/error.hpp"
#include "belpic/identity.hpp"
#include "identity/trust.hpp"
#include "online/ocsp.hpp"

namespace belpic::online {
namespace {

using crypto::Standing;
using Files = std::function<std::optional<Bytes>(CardFile)>;

struct Chain {
  crypto::Certificate holder;
  crypto::Certificate authority;
  crypto::Certificate root;
};

/// The addresses come from these certificates, so a hostile card must not get past here.
Chain trusted_chain(const Files& file, std::vector<crypto::Certificate> roots) {
  auto own = file(CardFile::authentication_certificate);
  own = own ? own : file(CardFile::signature_certificate);
  const auto authority = file(CardFile::ca_certificate);
  const auto identity = file(CardFile::identity);
  if (!own || !authority) {
    throw Failure(
        ErrorCode::bad_input,
        sentence("the card has no certificate to ask about; checkdoc.be lists lost documents"));
  }
  if (const auto root = file(CardFile::root_certificate);
      root && identity::is_belgian_root(crypto::parse_certificate(*root).der)) {
    roots.push_back(crypto::parse_certificate(*root));
  }
  Chain chain{crypto::parse_certificate(*own), crypto::parse_certificate(*authority)};
  const auto root = std::ranges::find_if(
      roots, [&](const auto& one) { return crypto::is_issued_by(chain.authority, one); });
  if (root == roots.end() || chain.holder.is_authority ||
      !crypto::is_issued_by(chain.holder, chain.authority)) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the holder's certificate does not come from a trusted root"));
  }
  const std::string number =
      identity ? Identity::parse(*identity).text(IdentityTag::national_number) : "";
  if (number.empty() || crypto::subject_attribute(chain.holder, "serialNumber") != number) {
    throw Failure(ErrorCode::bad_input, sentence("the certificate is not that of this identity"));
  }
  chain.root = *root;
  return chain;
}

Assessment ask_about_both(const Chain& chain) {
  const auto result = [](CheckStatus status, Message reason) {
    return Assessment{"revocation", status, std::move(reason)};
  };
  const auto ask = [](const crypto::Certificate& subject, const crypto::Certificate& issuer) {
    const crypto::ErrorMark mark;
    return ask_about(*crypto::decode(subject.der), crypto::Issuer::of(*crypto::decode(issuer.der)));
  };
  const auto holder = ask(chain.holder, chain.authority);
  if (!holder) {
    return result(CheckStatus::skipped, sentence("the certificate names no responder to ask"));
  }
  if (holder->kind == Standing::Kind::suspended) {
    return {
        .name = "revocation",
        .status = CheckStatus::failed,
        .reason = sentence(
            "the certificate is suspended since {}: the card was reported lost, or never activated",
            {iso_day(holder->since)}),
        .is_suspension = true};
  }
  if (holder->kind != Standing::Kind::good) {
    return result(
        CheckStatus::failed,
        sentence("the certificate was revoked on {}: the card was lost, stolen or replaced",
                 {iso_day(holder->since)}));
  }
  const auto authority = ask(chain.authority, chain.root);
  if (authority && authority->kind != Standing::Kind::good) {
    return result(CheckStatus::failed,
                  sentence("the authority that issued the certificate was revoked on {}",
                           {iso_day(authority->since)}));
  }
  return result(CheckStatus::ok,
                authority
                    ? sentence("neither the certificate nor its authority is revoked")
                    : sentence("the certificate is not revoked; its authority names no responder"));
}

}  // namespace

Assessment check_revocation(const Files& file,
                            const std::vector<crypto::Certificate>& trusted_roots) {
  try {
    return ask_about_both(trusted_chain(file, trusted_roots));
  } catch (const Error& error) {
    if (error.code() != ErrorCode::bad_input && error.code() != ErrorCode::system) {
      throw;
    }
    return {"revocation", CheckStatus::skipped, message_of(error)};
  }
}

}  // namespace belpic::online
