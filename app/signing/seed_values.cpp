#include "signing/seed_values.hpp"

#include <algorithm>
#include <array>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "crypto/openssl.hpp"
#include "online/http.hpp"

namespace belpic::signing {
namespace {

using namespace pdf;

/// In the order of the bits of /Ff that make them required.
using FlagOrder = std::array<std::string_view, 9>;
constexpr FlagOrder seed_keys{"/Filter",       "/SubFilter",        "/V",
                              "/Reasons",      "/LegalAttestation", "/AddRevInfo",
                              "/DigestMethod", "/LockDocument",     "/AppearanceFilter"};
constexpr FlagOrder certificate_keys{"/Subject", "/Issuer",   "/OID", "/SubjectDN",
                                     "",         "/KeyUsage", "/URL"};

/// Null unless it is required.
PdfObject demand(const PdfObject& seed, const std::string& key,
                 const FlagOrder& order = seed_keys) {
  const auto bit = static_cast<unsigned>(std::ranges::find(order, key) - order.begin());
  return (static_cast<unsigned>(integer_of(entry_of(seed, "/Ff"))) & (1U << bit)) != 0
             ? entry_of(seed, key)
             : PdfObject::newNull();
}

[[noreturn]] void refuse_field(const Message& why) {
  throw Failure(ErrorCode::bad_input,
                per_face({why, sentence("{}; choose another place, or ask the sender", {why})}));
}

void require_met(bool is_met, const std::string& key) {
  if (!is_met) {
    refuse_field(
        with_detail(sentence("the field demands something that belpic or this card cannot give"),
                    key.substr(1)));
  }
}

/// No list leaves the choice free.
bool offers(const PdfObject& list, const std::string& name) {
  const std::vector<PdfObject> items = items_of(list);
  return items.empty() || std::ranges::count(items, name, name_of) != 0;
}

crypto::Hash hash_among(const PdfObject& list, crypto::Hash usual) {
  using crypto::Hash;
  const std::map<Hash, std::string> names{
      {Hash::sha256, "/SHA256"}, {Hash::sha384, "/SHA384"}, {Hash::sha512, "/SHA512"}};
  const auto met =
      offers(list, names.at(usual))
          ? names.find(usual)
          : std::ranges::find_if(names, [&](const auto& one) { return offers(list, one.second); });
  require_met(met != names.end(), "/DigestMethod");
  return met->first;
}

void require_reason(const PdfObject& seed, const std::optional<std::string>& given) {
  const std::vector<std::string> reasons = required_reasons(seed);
  if (reasons.empty() && given && demand(seed, "/Reasons").isArray()) {
    throw Failure(ErrorCode::bad_input, sentence("the field takes no reason"));
  }
  if (!reasons.empty() && (!given || std::ranges::count(reasons, to_utf8(*given)) == 0)) {
    throw Failure(ErrorCode::bad_input, sentence("the field takes only the reason {}",
                                                 {'\'' + joined(reasons, "' / '") + '\''}));
  }
}

Bytes bytes_in(PdfObject string) {
  return to_bytes(view_of(string.isString() ? string.getStringValue() : ""));
}

bool issued_by(const Signatory& signatory, const Bytes& der) {
  const unsigned char* cursor = der.data();
  const crypto::X509Object issuer(d2i_X509(nullptr, &cursor, static_cast<long>(der.size())));
  const auto signed_that = [&issuer](const Bytes& subject) {
    return X509_verify(crypto::decode(subject).get(), X509_get0_pubkey(issuer.get())) == 1;
  };
  return issuer && (signed_that(signatory.certificate.der) ||
                    (signatory.authority && signed_that(*signatory.authority)));
}

bool has_policy(const X509& certificate, const std::string& dotted) {
  const Owned<CERTIFICATEPOLICIES, CERTIFICATEPOLICIES_free> policies(
      static_cast<CERTIFICATEPOLICIES*>(
          X509_get_ext_d2i(&certificate, NID_certificate_policies, nullptr, nullptr)));
  const Owned<ASN1_OBJECT, ASN1_OBJECT_free> wanted(OBJ_txt2obj(dotted.c_str(), 1));
  for (int index = 0; wanted && index < sk_POLICYINFO_num(policies.get()); ++index) {
    if (OBJ_cmp(sk_POLICYINFO_value(policies.get(), index)->policyid, wanted.get()) == 0) {
      return true;
    }
  }
  return false;
}

/// The pattern has a 0, 1 or X for each usage, in the certificate's order.
bool has_usage(X509& certificate, const std::string& pattern) {
  for (std::size_t index = 0; index < std::min<std::size_t>(pattern.size(), 9); ++index) {
    const std::uint32_t bit = index < 8 ? 0x80U >> index : KU_DECIPHER_ONLY;
    if (pattern[index] == ((X509_get_key_usage(&certificate) & bit) != 0 ? '0' : '1')) {
      return false;
    }
  }
  return true;
}

void require_certificate(const PdfObject& rules, const Signatory& signatory) {
  if (PdfObject(rules).isNull()) {
    return;
  }
  const crypto::ErrorMark mark;
  const crypto::X509Object own = crypto::decode(signatory.certificate.der);
  const auto require_one = [&](const std::string& key,
                               const std::function<bool(const PdfObject&)>& fits) {
    const std::vector<PdfObject> choices = items_of(demand(rules, key, certificate_keys));
    if (!choices.empty() && std::ranges::none_of(choices, fits)) {
      refuse_field(with_detail(sentence("the field is meant for another signer or certificate"),
                               key.substr(1)));
    }
  };
  require_one("/Subject",
              [&](const PdfObject& one) { return bytes_in(one) == signatory.certificate.der; });
  require_one("/Issuer", [&](const PdfObject& one) { return issued_by(signatory, bytes_in(one)); });
  require_one("/OID", [&](const PdfObject& one) { return has_policy(*own, string_of(one)); });
  require_one("/KeyUsage", [&](const PdfObject& one) { return has_usage(*own, string_of(one)); });
  require_one("/SubjectDN", [&](const PdfObject& one) {
    return std::ranges::all_of(all_entries_of(one), [&](const auto& part) {
      return subject_attribute(signatory.certificate, part.first.substr(1).c_str()) ==
             string_of(part.second);
    });
  });
  require_met(demand(rules, "/URL", certificate_keys).isNull(), "/Cert URL");
}

}  // namespace

std::vector<std::string> required_reasons(const PdfObject& seed) {
  std::vector<std::string> reasons;
  std::ranges::transform(items_of(demand(seed, "/Reasons")), std::back_inserter(reasons),
                         string_of);
  std::erase(reasons, ".");  // It stands for none.
  return reasons;
}

Terms meet_seed_values(const PdfObject& seed, const Request& request, const Signatory& signatory) {
  constexpr double latest_version = 3;
  Terms terms{hash_among(demand(seed, "/DigestMethod"), signatory.usual_hash())};
  if (!offers(demand(seed, "/SubFilter"), terms.format)) {
    terms.format = "/adbe.pkcs7.detached";
    require_met(offers(demand(seed, "/SubFilter"), terms.format), "/SubFilter");
  }
  const std::string filter = name_of(demand(seed, "/Filter"));
  require_met(filter.empty() || filter == "/Adobe.PPKLite", "/Filter");
  PdfObject version = demand(seed, "/V");
  require_met(!version.isNumber() || version.getNumericValue() <= latest_version, "/V");
  require_met(items_of(demand(seed, "/LegalAttestation")).empty(), "/LegalAttestation");
  require_met(!is_true(demand(seed, "/AddRevInfo")), "/AddRevInfo");
  require_met(name_of(demand(seed, "/LockDocument")) != "/true", "/LockDocument");
  require_met(demand(seed, "/AppearanceFilter").isNull(), "/AppearanceFilter");
  require_met(integer_of(entry_of(entry_of(seed, "/MDP"), "/P")) == 0, "/MDP");
  require_certificate(entry_of(seed, "/Cert"), signatory);
  require_reason(seed, request.reason);
  const PdfObject timestamp = entry_of(seed, "/TimeStamp");
  terms.needs_timestamp = (integer_of(entry_of(timestamp, "/Ff")) & 1) != 0;
  if (terms.needs_timestamp && !request.timestamp_address) {
    const std::string address = online::without_password(string_of(entry_of(timestamp, "/URL")));
    throw Failure(
        ErrorCode::bad_input,
        per_face(
            {sentence("the field demands a timestamp; add --timestamp {}",
                      {address.empty() ? "URL" : address}),
             sentence(
                 "the field demands a timestamp; switch on \"Keep it checkable for years\"")}));
  }
  return terms;
}

}  // namespace belpic::signing
