#include "verifying/signer_checks.hpp"

#include <openssl/x509v3.h>

#include "base/text.hpp"

namespace belpic::verifying {
namespace {

using crypto::short_name;

Finding unknown_algorithm() {
  return {Code::unknown_algorithm, Verdict::undecided,
          sentence("it uses an algorithm that belpic does not know")};
}

Finding vouched_for(const crypto::LazyCertificate& certificate, const trust::Path& path) {
  const std::string issuer = short_name(certificate.issuer());
  const std::string root = short_name(path.root ? path.root->name : certificate.subject());
  return {Code::trusted, Verdict::valid,
          issuer == root ? sentence("the certificate comes from {}", {issuer})
                         : sentence("the certificate comes from {}, under {}", {issuer, root})};
}

Finding out_of_standing(const trust::Anchor& anchor, Time time) {
  const trust::Period* const period = anchor.period_at(time);
  return {Code::issuer_withdrawn, Verdict::undecided,
          period == nullptr
              ? sentence("this service of {} was not on its country's list yet at that time",
                         {anchor.provider})
              : sentence("this service of {} lost its place on its country's list on {}, and no "
                         "trusted timestamp proves that the signature is older",
                         {anchor.provider, iso_day(period->since)})};
}

}  // namespace

Person person_in(const crypto::LazyCertificate& certificate) {
  const auto part = [&](int kind) { return crypto::attribute_of(certificate.subject(), kind); };
  const bool has_both = !part(NID_givenName).empty() && !part(NID_surname).empty();
  return {
      has_both ? part(NID_givenName) + ' ' + part(NID_surname) : short_name(certificate.subject()),
      part(NID_organizationName), part(NID_serialNumber), short_name(certificate.issuer()),
      part(NID_countryName)};
}

Finding integrity_of(evidence::Integrity integrity, const std::string& format) {
  using enum evidence::Integrity;
  switch (integrity) {
    case intact: return {Code::intact, Verdict::valid, sentence("what was signed is intact")};
    case altered:
      return {Code::altered, Verdict::invalid, sentence("what was signed has been altered since")};
    case not_by_its_certificate:
      return {Code::signature_mismatch, Verdict::invalid,
              sentence("the signature does not match the signer's certificate")};
    case signs_other_content:
      return {Code::other_content, Verdict::invalid,
              sentence("it signs something of its own, and not this document")};
    case covers_only_part:
      return {Code::partial_coverage, Verdict::invalid,
              sentence("it does not cover the whole document as that then was")};
    case damaged:
      return {Code::signature_damaged, Verdict::invalid,
              sentence("the signature itself is damaged")};
    case cut_short:
      return {Code::cut_short, Verdict::undecided, sentence("the end of the file is missing")};
    case lacks_certificate:
      return {Code::certificate_missing, Verdict::undecided,
              sentence("the signer's certificate is not in the file")};
    case unknown_format:
      return {Code::unknown_format, Verdict::undecided,
              sentence("belpic does not know signatures of the kind '{}'", {format})};
    case unreadable_content:
      return {Code::unreadable, Verdict::undecided,
              sentence("the signed content has signatures of its own, but cannot be read")};
    case unknown_algorithm: break;
  }
  return verifying::unknown_algorithm();
}

Finding strength_of(const evidence::Algorithms& algorithms) {
  using Key = evidence::Algorithms::Key;
  if (algorithms.key == Key::unknown) {
    return unknown_algorithm();
  }
  if (algorithms.key != Key::edwards &&
      algorithms.key_bits < (algorithms.key == Key::elliptic ? 256 : 2048)) {
    return {Code::weak_key, Verdict::undecided,
            sentence("its key of {} bits is too short to be safe",
                     {std::to_string(algorithms.key_bits)})};
  }
  if (algorithms.hash_bits == 0) {
    return unknown_algorithm();
  }
  if (algorithms.hash_bits < 224) {
    return {Code::weak_hash, Verdict::undecided,
            algorithms.hash == "SHA-1"
                ? sentence("it uses SHA-1, as older cards did, which is no longer safe")
                : sentence("it uses {}, which is no longer safe", {algorithms.hash})};
  }
  return {Code::strong, Verdict::valid, sentence("its hash and its key are strong enough")};
}

Finding issuer_of_signer(const crypto::LazyCertificate& signer, const Backing& backing,
                         const trust::Qualification& qualification) {
  const trust::Path* const path = backing.path;
  if (path == nullptr) {
    return {
        Code::unknown_issuer, Verdict::undecided,
        backing.has_lists
            ? sentence("the certificate says that it comes from {}, but that is not on the EU's "
                       "lists as this computer has them, nor among your own issuers, so anyone "
                       "could have put this name in it",
                       {short_name(signer.issuer())})
            : sentence("the certificate says that it comes from {}, but neither Belgium nor a root "
                       "that you trust vouches for it, so anyone could have put this name in it",
                       {short_name(signer.issuer())})};
  }
  if (!path->anchor->vouches_at(backing.time, trust::Use::signatures)) {
    return out_of_standing(*path->anchor, backing.time);
  }
  X509* const decoded = signer.decoded();
  // Many seals have only the usage that a key for logging in has too.
  const unsigned fit =
      KU_NON_REPUDIATION | (qualification.was_issued_as_qualified ? KU_DIGITAL_SIGNATURE : 0U);
  if ((X509_get_extension_flags(decoded) & EXFLAG_KUSAGE) != 0 &&
      (X509_get_key_usage(decoded) & fit) != 0) {
    return vouched_for(signer, *path);
  }
  return {Code::not_for_signing, Verdict::undecided,
          short_name(signer.subject()).ends_with("(Authentication)")
              ? sentence("it was made with the card's Authentication key, which is for logging in "
                         "and not for signing")
              : sentence("the certificate is not meant for signing documents")};
}

Finding issuer_of_service(const crypto::LazyCertificate& service, const Backing& backing,
                          Time stated) {
  const trust::Path* const path = backing.path;
  if (path == nullptr || !crypto::has_extended_usage(*service.decoded(), XKU_TIMESTAMP)) {
    return {Code::unknown_service, Verdict::undecided,
            sentence("the timestamp service is unknown, so it proves no time")};
  }
  for (const Time time : {stated, backing.time}) {
    if (!path->anchor->vouches_at(time, trust::Use::timestamps)) {
      return out_of_standing(*path->anchor, time);
    }
  }
  return vouched_for(service, *path);
}

}  // namespace belpic::verifying
