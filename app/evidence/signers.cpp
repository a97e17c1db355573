#include "evidence/signers.hpp"

#include <deque>

#include <openssl/ts.h>
#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "evidence/signature_value.hpp"

namespace belpic::evidence {
namespace {

using crypto::bytes_in;
using crypto::LazyCertificate;

std::optional<SignerInfo> signer_in(const BerValue& value) try {
  return SignerInfo::parse(value);
} catch (const Malformed&) {
  return std::nullopt;
}

bool identifies(const BerValue& identifier, const LazyCertificate& certificate) {
  if (identifier.tag != Tag::sequence) {
    const ASN1_STRING* const own = certificate.decoded() != nullptr
                                       ? X509_get0_subject_key_id(certificate.decoded())
                                       : nullptr;
    return own != nullptr && same_bytes(bytes_in(own), identifier.contents);
  }
  BerReader parts(identifier.contents);
  const ByteView name = parts.next().whole;
  return same_bytes(crypto::without_leading_zeros(parts.next().contents),
                    certificate.serial_number()) &&
         X509_NAME_cmp(crypto::decoded<X509_NAME_free>(d2i_X509_NAME, name).get(),
                       certificate.issuer()) == 0 &&
         certificate.decoded() != nullptr;
}

// Only the first that it lists is the signer's. Empty if we lack the hash.
std::optional<bool> names_certificate(const SignerInfo& signer, const char* attribute, int hash,
                                      const LazyCertificate& certificate) {
  if (!signer.signed_attributes.contains(attribute)) {
    return true;
  }
  const auto value = signer.signed_attribute(attribute);
  if (!value) {
    return false;
  }
  BerReader first = BerReader(value->contents).enter(Tag::sequence).enter(Tag::sequence);
  const auto algorithm = first.next_if(Tag::sequence);
  const Bytes digest =
      Content::of(certificate.der()).digest(algorithm ? hash_in(*algorithm) : hash);
  return digest.empty() ? std::nullopt
                        : std::optional(same_bytes(first.next(Tag::octet_string).contents, digest));
}

Integrity integrity_by(const std::optional<bool>& holds, Integrity otherwise) {
  if (!holds) {
    return Integrity::unknown_algorithm;
  }
  return *holds ? Integrity::intact : otherwise;
}

/// With no `content_type` it is a counter-signature, which need state none.
Integrity integrity_of_attributes(const SignerInfo& signer, const LazyCertificate& certificate,
                                  const std::optional<bool>& is_by_key,
                                  const std::string& content_type, const Content& content) {
  const auto type = signer.signed_attribute(oid::content_type);
  const auto stated = signer.signed_attribute(oid::message_digest);
  if (!stated || (!content_type.empty() && (!type || dotted(*type) != content_type))) {
    return Integrity::not_by_its_certificate;
  }
  const Bytes actual = content.digest(hash_in(signer.digest_algorithm));
  const bool is_altered = !actual.empty() && !same_bytes(stated->contents, actual);
  for (const std::optional<bool>& holds :
       {is_by_key, names_certificate(signer, oid::signing_certificate, NID_sha1, certificate),
        names_certificate(signer, oid::signing_certificate_v2, NID_sha256, certificate)}) {
    if (holds == false || (!holds && !is_altered)) {
      return integrity_by(holds, Integrity::not_by_its_certificate);
    }
  }
  return integrity_by(actual.empty() ? std::nullopt : std::optional(!is_altered),
                      Integrity::altered);
}

Algorithms algorithms_of(const EVP_PKEY& key) {
  using Key = Algorithms::Key;
  Algorithms found{.key_bits = EVP_PKEY_get_bits(&key)};
  for (const auto& [name, kind] : {std::pair("RSA", Key::rsa),
                                   {"RSA-PSS", Key::rsa},
                                   {"EC", Key::elliptic},
                                   {"ED25519", Key::edwards},
                                   {"ED448", Key::edwards}}) {
    found.key = EVP_PKEY_is_a(&key, name) == 1 ? kind : found.key;
  }
  return found;
}

Signer check_with(const crypto::SharedCertificate& certificate, const SignerInfo& info,
                  const std::string& content_type, const Content& content) {
  EVP_PKEY* const key = X509_get0_pubkey(certificate->decoded());
  if (key == nullptr) {
    return {Integrity::unknown_algorithm, certificate};
  }
  const Bytes attributes = der::encoded(Tag::set, info.signed_bytes);
  const bool signs_directly = info.signed_attributes.empty();
  const KeyCheck check =
      check_signature(*key, info, signs_directly ? content : Content::of(attributes));
  Signer signer{Integrity::altered, certificate, algorithms_of(*key)};
  rely_on_hash(signer.algorithms, hash_in(info.digest_algorithm));
  if (check.hash != NID_undef) {
    rely_on_hash(signer.algorithms, check.hash);
  }
  if (!signs_directly) {
    signer.integrity =
        integrity_of_attributes(info, *certificate, check.holds, content_type, content);
  } else if (content_type.empty() || content_type == oid::data) {
    signer.integrity = integrity_by(check.holds, Integrity::altered);
  }
  return signer;
}

Signer check_signer(const SignerInfo& info, const std::string& content_type, const Content& content,
                    const crypto::CertificatePool& pool) try {
  Signer best{Integrity::lacks_certificate};
  for (const crypto::SharedCertificate& certificate : pool.all()) {
    if (best.integrity != Integrity::intact && identifies(info.identifier, *certificate)) {
      Signer one = check_with(certificate, info, content_type, content);
      if (!best.certificate || one.integrity == Integrity::intact) {
        best = std::move(one);
      }
    }
  }
  return best;
} catch (const Malformed&) {
  return {};
}

}  // namespace

void require_few_signatures(std::size_t count) {
  if (count > max_signatures) {
    throw PastLimit(
        sentence("it has more than the limit of {} signatures", {std::to_string(max_signatures)}));
  }
}

void collect_validation_data(const SignedData& data, ValidationData& into) {
  std::deque<SignerInfo> waiting;
  const auto add = [&](const SignedData& one) {
    into.add_from(one);
    waiting.insert(waiting.end(), one.signers.begin(), one.signers.end());
  };
  for (add(data); !waiting.empty(); waiting.pop_front()) {
    into.add_from(waiting.front());
    for (const BerValue& value : waiting.front().attributes(oid::timestamp)) {
      if (const auto token = SignedData::parse(value.whole)) {
        add(*token);
      }
    }
    for (const BerValue& value : waiting.front().attributes(oid::counter_signature)) {
      if (auto counter = signer_in(value)) {
        waiting.push_back(std::move(*counter));
      }
    }
  }
}

Signature signature_of(const SignerInfo& signer, const std::string& content_type,
                       const Content& content, const crypto::CertificatePool& pool) {
  Signature signature{.signer = check_signer(signer, content_type, content, pool)};
  if (const auto value = signer.signed_attribute(oid::signing_time)) {
    signature.stated_time = time_in(*value);
  }
  const std::vector<BerValue> tokens = signer.attributes(oid::timestamp);
  require_few_signatures(tokens.size());
  for (const BerValue& token : tokens) {
    signature.timestamps.push_back(
        token_in(SignedData::parse(token.whole), Content::of(signer.signature), pool).timestamp);
  }
  return signature;
}

void add_counter_signatures(const SignerInfo& signer, std::size_t index,
                            const crypto::CertificatePool& pool, std::vector<Signature>& list) {
  for (std::deque waiting{std::pair(signer, index)}; !waiting.empty(); waiting.pop_front()) {
    const auto& [signed_one, its_index] = waiting.front();
    for (const BerValue& value : signed_one.attributes(oid::counter_signature)) {
      const auto counter = signer_in(value);
      Signature added = counter
                            ? signature_of(*counter, "", Content::of(signed_one.signature), pool)
                            : Signature();
      added.countersigns = its_index;
      added.coverage = list[its_index].coverage;
      list.push_back(std::move(added));
      require_few_signatures(list.size());
      if (counter) {
        waiting.emplace_back(*counter, list.size() - 1);
      }
    }
  }
}

// OpenSSL's TS and PKCS7 functions refuse RSA-PSS, key identifiers and attribute certificates, all
// of which real services use.
TimestampToken token_in(const std::optional<SignedData>& data, const Content& content,
                        const crypto::CertificatePool& pool) {
  if (!data || data->content_type != oid::timestamp_info || !data->content ||
      data->signers.size() != 1) {
    return {};
  }
  const Bytes statement = joined_parts(*data->content);
  const auto info = crypto::decoded<TS_TST_INFO_free>(d2i_TS_TST_INFO, statement);
  if (!info || ASN1_TIME_check(TS_TST_INFO_get_time(info.get())) != 1) {
    return {};
  }
  Signer service =
      check_signer(data->signers.front(), data->content_type, Content::of(statement), pool);
  TS_MSG_IMPRINT* const imprint = TS_TST_INFO_get_msg_imprint(info.get());
  const Bytes algorithm = crypto::encode(i2d_X509_ALGOR, TS_MSG_IMPRINT_get_algo(imprint));
  const int hash = hash_in(BerReader(algorithm).next());
  rely_on_hash(service.algorithms, hash);
  if (service.integrity == Integrity::intact) {
    const Bytes actual = content.digest(hash);
    service.integrity = integrity_by(
        actual.empty()
            ? std::nullopt
            : std::optional(same_bytes(actual, bytes_in(TS_MSG_IMPRINT_get_msg(imprint)))),
        Integrity::altered);
  }
  const ASN1_INTEGER* const nonce = TS_TST_INFO_get_nonce(info.get());
  return {{std::move(service), crypto::to_time(TS_TST_INFO_get_time(info.get()))},
          nonce != nullptr ? to_bytes(bytes_in(nonce)) : Bytes()};
}

}  // namespace belpic::evidence
