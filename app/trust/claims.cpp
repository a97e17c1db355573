#include "trust/claims.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <openssl/x509v3.h>

#include "base/bytes.hpp"
#include "belpic/error.hpp"
#include "crypto/der.hpp"

namespace belpic::trust {
namespace {

// 0.4.0.1862.1, of ETSI EN 319 412-5, as it is encoded.
constexpr std::string_view statement_prefix = "04008E4601";

std::string dotted(const ASN1_OBJECT* identifier) {
  std::array<char, 256> text{};
  OBJ_obj2txt(text.data(), text.size(), identifier, 1);
  return text.data();
}

template <class T, auto release>
Owned<T, release> extension(const X509& certificate, int nid) {
  return Owned<T, release>(static_cast<T*>(X509_get_ext_d2i(&certificate, nid, nullptr, nullptr)));
}

/// `+name` or `-name`, for each bit.
std::set<std::string> key_usages_of(const X509& certificate) {
  const auto bits = extension<ASN1_BIT_STRING, ASN1_BIT_STRING_free>(certificate, NID_key_usage);
  std::set<std::string> usages;
  for (int bit = 0; const std::string name :
                    {"digitalSignature", "nonRepudiation", "keyEncipherment", "dataEncipherment",
                     "keyAgreement", "keyCertSign", "crlSign", "encipherOnly", "decipherOnly"}) {
    usages.insert((ASN1_BIT_STRING_get_bit(bits.get(), bit++) == 1 ? '+' : '-') + name);
  }
  return usages;
}

/// What follows the prefix, in hexadecimal. Empty for anybody else's identifier.
std::string etsi_number_in(der::DerReader& reader) {
  const std::string identifier = to_hex(reader.read(der::Tag::object_identifier));
  return identifier.starts_with(statement_prefix) ? identifier.substr(statement_prefix.size()) : "";
}

}  // namespace

Claims::Claims(X509& certificate) : key_usages_(key_usages_of(certificate)) {
  const ASN1_TIME* const start = X509_get0_notBefore(&certificate);
  issued = ASN1_TIME_check(start) == 1 ? crypto::to_time(start) : Time::min();
  const auto policies = extension<CERTIFICATEPOLICIES, CERTIFICATEPOLICIES_free>(
      certificate, NID_certificate_policies);
  for (int index = 0; index < sk_POLICYINFO_num(policies.get()); ++index) {
    policies_.insert(dotted(sk_POLICYINFO_value(policies.get(), index)->policyid));
  }
  const auto usages =
      extension<EXTENDED_KEY_USAGE, EXTENDED_KEY_USAGE_free>(certificate, NID_ext_key_usage);
  for (int index = 0; index < sk_ASN1_OBJECT_num(usages.get()); ++index) {
    extended_usages_.insert(dotted(sk_ASN1_OBJECT_value(usages.get(), index)));
  }
  const X509_NAME* const name = X509_get_subject_name(&certificate);
  for (int index = 0; index < X509_NAME_entry_count(name); ++index) {
    name_parts_.insert(dotted(X509_NAME_ENTRY_get_object(X509_NAME_get_entry(name, index))));
  }
  if (issued < start_of_regulation) {
    has_device = policies_.contains("0.4.0.1456.1.1");
    is_qualified = has_device || policies_.contains("0.4.0.1456.1.2");
  }
  if (const int index = X509_get_ext_by_NID(&certificate, NID_qcStatements, -1); index >= 0) {
    read_statements(crypto::bytes_in(X509_EXTENSION_get_data(X509_get_ext(&certificate, index))));
  }
}

void Claims::read_statements(ByteView der) try {
  const std::map<std::string, CertificateType> known_types{{"0601", CertificateType::signature},
                                                           {"0602", CertificateType::seal},
                                                           {"0603", CertificateType::web}};
  std::set<std::string> numbers;
  for (der::DerReader all = der::DerReader(der).enter(der::Tag::sequence); !all.at_end();) {
    der::DerReader statement = all.enter(der::Tag::sequence);
    if (*numbers.insert(etsi_number_in(statement)).first != "06") {
      continue;
    }
    for (der::DerReader listed = statement.enter(der::Tag::sequence); !listed.at_end();) {
      if (const auto type = known_types.find(etsi_number_in(listed)); type != known_types.end()) {
        types.insert(type->second);
      }
    }
  }
  const bool is_under_foreign_law = numbers.contains("07");
  is_qualified = (is_qualified || numbers.contains("01")) && !is_under_foreign_law;
  has_device = has_device || numbers.contains("04");
} catch (const Error&) {
  is_qualified = false;  // What cannot be read claims nothing.
}

// NOLINTBEGIN(misc-no-recursion): no deeper than the list that it came from.
bool Claims::meets(const Criterion& criterion) const {
  const auto has_each = [&criterion](const std::set<std::string>& own) {
    return std::ranges::all_of(criterion.values,
                               [&own](const std::string& one) { return own.contains(one); });
  };
  std::ptrdiff_t count = 0;
  for (const Criterion& part : criterion.parts) {
    count += meets(part) ? 1 : 0;
  }
  switch (criterion.kind) {
    case Criterion::Kind::all: return count == std::ssize(criterion.parts);
    case Criterion::Kind::at_least_one: return count != 0;
    case Criterion::Kind::none: return count == 0;
    case Criterion::Kind::key_usage: return has_each(key_usages_);
    case Criterion::Kind::policies: return has_each(policies_);
    case Criterion::Kind::extended_usages: return has_each(extended_usages_);
    case Criterion::Kind::name_parts: return has_each(name_parts_);
    default: return false;
  }
}
// NOLINTEND(misc-no-recursion)

}  // namespace belpic::trust
