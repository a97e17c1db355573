#include "identity/checks.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "belpic/identity.hpp"
#include "crypto/signature.hpp"
#include "identity/dates.hpp"
#include "identity/register_signature.hpp"
#include "identity/tlv.hpp"
#include "identity/trust.hpp"

namespace belpic::identity {
namespace {

using crypto::Hash;

struct Verdict {
  CheckStatus status;
  Message reason;
};

Verdict ok(Message reason) {
  return {CheckStatus::ok, std::move(reason)};
}

Verdict failed(Message reason) {
  return {CheckStatus::failed, std::move(reason)};
}

Verdict skipped(Message reason) {
  return {CheckStatus::skipped, std::move(reason)};
}

template <class Parsed>
std::optional<Parsed> parse_if_sound(const std::optional<Bytes>& file, Parsed (*parse)(ByteView)) {
  try {
    return file ? std::optional(parse(*file)) : std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

bool has_hash(ByteView file, ByteView expected) {
  return std::ranges::any_of(std::array{Hash::sha1, Hash::sha256, Hash::sha384}, [&](Hash hash) {
    return crypto::size_of(hash) == expected.size() &&
           same_bytes(crypto::digest(hash, file), expected);
  });
}

class Checker {
 public:
  explicit Checker(const Evidence& evidence)
      : evidence_(evidence),
        identity_file_(evidence.file(CardFile::identity)),
        identity_signature_(evidence.file(CardFile::identity_signature)),
        register_file_(evidence.file(CardFile::register_certificate)),
        identity_(parse_if_sound(identity_file_, Identity::parse)),
        register_(parse_if_sound(register_file_, crypto::parse_certificate)) {}

  [[nodiscard]] Verdict photo() const {
    const auto photo = evidence_.file(CardFile::photo);
    if (!photo || !identity_) {
      return photo ? without_identity() : skipped(phrase("there is no photo"));
    }
    const Bytes* const hash = field(IdentityTag::photo_hash);
    if (hash == nullptr) {
      return failed(phrase("the identity file holds no hash of the photo"));
    }
    return has_hash(*photo, *hash) || has_hash(without_trailing_zeros(*photo), *hash)
               ? ok(phrase("the photo has the hash that the identity file gives"))
               : failed(phrase("the photo does not have the hash that the identity file gives"));
  }

  [[nodiscard]] Verdict identity_signature() const {
    if (!identity_file_ || !identity_signature_) {
      return skipped(phrase("the identity file or its signature is missing"));
    }
    std::vector<Bytes> messages{*identity_file_};
    if (const std::size_t size = identity_ ? parse_tlv(*identity_file_).unpadded_size : 0;
        size != 0 && size != identity_file_->size()) {
      messages.push_back(to_bytes(ByteView(*identity_file_).first(size)));
    }
    return signed_by_register(phrase("the register key signed this identity ({})"),
                              phrase("the register key did not sign this identity"), messages,
                              *identity_signature_);
  }

  [[nodiscard]] Verdict address_signature() const {
    const auto address = evidence_.file(CardFile::address);
    const auto signature = evidence_.file(CardFile::address_signature);
    if (!address || !signature || !identity_signature_) {
      return skipped(phrase("the address file or one of the two signatures is missing"));
    }
    // The specification is silent on the padding of the identity signature; a specimen signs it.
    std::vector<Bytes> messages(1, to_bytes(without_trailing_zeros(*address)));
    if (const auto bare =
            register_ ? unpadded_signature(*register_, *identity_signature_) : std::nullopt) {
      messages.push_back(messages.front());
      append(messages.back(), *bare);
    }
    append(messages.front(), *identity_signature_);
    return signed_by_register(
        phrase("the register key signed this address for this identity ({})"),
        phrase("the register key did not sign this address for this identity"), messages,
        *signature);
  }

  [[nodiscard]] Verdict register_certificate() const {
    if (!register_) {
      return register_file_ ? failed(phrase("the register certificate is damaged"))
                            : skipped(phrase("there is no register certificate"));
    }
    if (const auto objection = objection_to_register(*register_)) {
      return failed(*objection);
    }
    bool names_a_trusted_root = false;
    for (const crypto::Certificate& root : evidence_.trusted_roots) {
      if (crypto::is_issued_by(*register_, root)) {
        return ok(sentence("issued by {}, which you trust", {root.subject.common_name}));
      }
      names_a_trusted_root = names_a_trusted_root || root.subject.der == register_->issuer.der;
    }
    return names_a_trusted_root ? failed(phrase("it names a trusted root, which did not issue it"))
                                : issued_by_root_on_card();
  }

  [[nodiscard]] Verdict chip() const {
    if (evidence_.chip == Chip::absent) {
      return skipped(phrase("a dump has no chip"));
    }
    if (!identity_) {
      return without_identity();
    }
    // The signed identity says whether there is a key. A copy could lie about all the rest.
    const Bytes* const hash = field(IdentityTag::basic_key_hash);
    if (hash == nullptr) {
      return evidence_.chip == Chip::with_basic_key
                 ? failed(
                       phrase("the identity file names no key, so it was not issued on this chip"))
                 : skipped(phrase("cards before applet 1.8 cannot prove their chip"));
    }
    const auto key =
        evidence_.chip == Chip::with_basic_key ? evidence_.file(CardFile::basic_key) : std::nullopt;
    if (!key || !same_bytes(crypto::digest(Hash::sha384, *key), *hash)) {
      return failed(phrase("the chip lacks the key that the identity file names"));
    }
    return challenge_chip(*key);
  }

  [[nodiscard]] Verdict validity() const {
    if (!identity_) {
      return without_identity();
    }
    const auto first = identity_->date(IdentityTag::validity_begin_date);
    const auto last = identity_->date(IdentityTag::validity_end_date);
    if (!first || !last) {
      return failed(phrase("the card's dates are missing or malformed"));
    }
    const Assessment check = check_validity(*first, *last, evidence_.today);
    return {check.status, check.reason};
  }

 private:
  [[nodiscard]] Verdict without_identity() const {
    return skipped(identity_file_ ? phrase("the identity file is damaged")
                                  : phrase("there is no identity file"));
  }

  /// Null for an empty field too: issued cards carry tags that they have no use for.
  [[nodiscard]] const Bytes* field(IdentityTag tag) const {
    const auto found = identity_->raw().find(tag);
    const bool is_filled =
        found != identity_->raw().end() && !trimmed(text_of(found->second)).empty();
    return is_filled ? &found->second : nullptr;
  }

  [[nodiscard]] Verdict signed_by_register(const char* if_signed, const char* if_not,
                                           const std::vector<Bytes>& messages,
                                           ByteView signature) const {
    if (!register_) {
      return skipped(phrase("there is no readable register certificate"));
    }
    if (const auto hash = find_signed(*register_, messages, signature)) {
      return ok(sentence(if_signed, {crypto::name_of(*hash)}));
    }
    return failed(if_not);
  }

  /// The card's root proves nothing, but it supplies the bytes of one that is known by fingerprint.
  [[nodiscard]] Verdict issued_by_root_on_card() const {
    const auto file = evidence_.file(CardFile::root_certificate);
    if (!file) {
      return skipped(phrase("there is no root certificate to check it against"));
    }
    const auto root = parse_if_sound(file, crypto::parse_certificate);
    if (!root || !crypto::is_issued_by(*register_, *root)) {
      return failed(phrase("neither a trusted root nor the card's own root issued it"));
    }
    return is_belgian_root(root->der)
               ? ok(sentence("issued by {}, known by its fingerprint", {root->subject.common_name}))
               : failed(sentence("issued by {}, which is not a trusted root",
                                 {root->subject.common_name}));
  }

  [[nodiscard]] Verdict challenge_chip(ByteView key) const {
    const Bytes challenge =
        evidence_.challenge.value_or(crypto::random_bytes(crypto::size_of(Hash::sha384)));
    const auto answer = evidence_.sign_challenge(challenge);
    if (!answer) {
      return failed(with_detail(
          sentence("the chip refuses the challenge; a genuine one does so after 5,000 of them, "
                   "until its PIN is entered"),
          std::string("belpic pin verify")));
    }
    if (crypto::verify_digest(key, Hash::sha384, challenge, crypto::ecdsa_to_der(*answer))) {
      return ok(
          phrase("the chip signed a fresh challenge with the key that the identity file names"));
    }
    return failed(
        evidence_.challenge
            ? phrase("the answer is for another nonce or origin, or comes from another chip")
            : phrase("the chip does not hold the key that the identity file names"));
  }

  const Evidence& evidence_;
  std::optional<Bytes> identity_file_;
  std::optional<Bytes> identity_signature_;
  std::optional<Bytes> register_file_;
  std::optional<Identity> identity_;
  std::optional<crypto::Certificate> register_;
};

}  // namespace

std::vector<Assessment> run_checks(const Evidence& evidence) {
  const Checker checker(evidence);
  const auto named = [](const char* name, Verdict verdict) {
    return Assessment{name, verdict.status, std::move(verdict.reason)};
  };
  return {named("photo", checker.photo()),
          named("identity_signature", checker.identity_signature()),
          named("address_signature", checker.address_signature()),
          named("register_certificate", checker.register_certificate()),
          named("chip", checker.chip()),
          named("validity", checker.validity())};
}

}  // namespace belpic::identity
