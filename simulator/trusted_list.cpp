#include "simulator/trusted_list.hpp"

#include <openssl/rsa.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "base/time_text.hpp"

namespace belpic::simulator {
namespace {

constexpr const char* etsi = "http://uri.etsi.org/TrstSvc/";
constexpr const char* signature_space = R"( xmlns="http://www.w3.org/2000/09/xmldsig#")";
constexpr const char* exclusive_c14n = "http://www.w3.org/2001/10/xml-exc-c14n#";

std::string tag(const std::string& name, const std::string& contents,
                const std::string& attributes = "") {
  return '<' + name + attributes + '>' + contents + "</" + name + '>';
}

std::string algorithm(const std::string& name, const std::string& identifier) {
  return tag(name, "", " Algorithm=\"" + identifier + '"');
}

std::string in_base64(ByteView bytes) {
  Bytes text(bytes.size() / 3 * 4 + 5);
  text.resize(static_cast<std::size_t>(
      EVP_EncodeBlock(text.data(), bytes.data(), static_cast<int>(bytes.size()))));
  return std::string(text_of(text));
}

std::string identity_of(ByteView certificate) {
  return tag("ServiceDigitalIdentity",
             tag("DigitalId", tag("X509Certificate", in_base64(certificate))));
}

std::string xml_of(const TrustedList::Entry& entry, const std::string& identity) {
  const std::string prefix = std::string(etsi) + "TrustedList/SvcInfoExt/";
  std::string extensions;
  for (const std::string& purpose : entry.purposes) {
    extensions +=
        tag("Extension", tag("AdditionalServiceInformation", tag("URI", prefix + purpose)),
            R"( Critical="true")");
  }
  for (const auto& [names, criteria] : entry.rules) {
    std::string qualifiers;
    for (const std::string_view name : split(names, " ")) {
      qualifiers += tag("Qualifier", "", " uri=\"" + prefix + std::string(name) + '"');
    }
    extensions += tag(
        "Extension",
        tag("Qualifications", tag("QualificationElement", tag("Qualifiers", qualifiers) + criteria),
            " xmlns=\"" + std::string(etsi) + "SvcInfoExt/eSigDir-1999-93-EC-TrustedList/#\""));
  }
  return tag("ServiceTypeIdentifier", etsi + ("Svctype/" + entry.type)) + identity +
         tag("ServiceStatus", etsi + ("TrustedList/Svcstatus/" + entry.status)) +
         tag("StatusStartingTime", iso_time(present_second() - entry.age)) +
         tag("ServiceInformationExtensions", extensions);
}

std::string providers_of(const TrustedList& list) {
  std::string services;
  for (const TrustedList::Service& service : list.services) {
    std::string history;
    for (const TrustedList::Entry& entry : std::span(service.history).subspan(1)) {
      history += tag("ServiceHistoryInstance", xml_of(entry, ""));
    }
    services +=
        tag("TSPService", tag("ServiceInformation",
                              xml_of(service.history.front(), identity_of(service.certificate))) +
                              tag("ServiceHistory", history));
  }
  return tag("TrustServiceProviderList",
             tag("TrustServiceProvider",
                 tag("TSPInformation",
                     tag("TSPName", tag("Name", "Simulated Provider", R"( xml:lang="en")"))) +
                     tag("TSPServices", services)));
}

std::string xml_of(const TrustedList::Pointer& pointer) {
  std::string signers;
  for (const Bytes& signer : pointer.signers) {
    signers += identity_of(signer);
  }
  const std::string type = tag("MimeType", "application/vnd.etsi.tsl+xml",
                               R"( xmlns="http://uri.etsi.org/02231/v2/additionaltypes#")");
  return tag("OtherTSLPointer",
             tag("ServiceDigitalIdentities", signers) + tag("TSLLocation", pointer.address) +
                 tag("AdditionalInformation",
                     tag("OtherInformation", tag("SchemeTerritory", pointer.territory)) +
                         tag("OtherInformation", type)));
}

std::string scheme_of(const TrustedList& list) {
  std::string addresses;
  for (const std::string& address : list.notices_and_pivots) {
    addresses += tag("URI", address);
  }
  std::string pointers;
  for (const TrustedList::Pointer& pointer : list.pointers) {
    pointers += xml_of(pointer);
  }
  const auto issued = present_second() - list.age;
  return tag(
      "SchemeInformation",
      tag("TSLVersionIdentifier", std::to_string(list.version)) +
          tag("TSLSequenceNumber", std::to_string(list.sequence)) +
          tag("SchemeInformationURI", addresses) + tag("SchemeTerritory", list.territory) +
          tag("PointersToOtherTSL", pointers) + tag("ListIssueDateTime", iso_time(issued)) +
          tag("NextUpdate", list.life ? tag("dateTime", iso_time(issued + *list.life)) : ""));
}

std::string reference_to(const std::string& address, const std::string& canonical,
                         const std::string& first_step) {
  return tag("Reference",
             tag("Transforms", first_step + algorithm("Transform", exclusive_c14n)) +
                 algorithm("DigestMethod", "http://www.w3.org/2001/04/xmlenc#sha256") +
                 tag("DigestValue", in_base64(hash_of(EVP_sha256(), view_of(canonical)))),
             " URI=\"" + address + '"');
}

}  // namespace

std::string TrustedList::signed_by(const Key& key, ByteView certificate) const {
  const auto whole = [body = scheme_of(*this) + providers_of(*this)](const std::string& signature) {
    return tag("TrustServiceStatusList", body + signature,
               R"( xmlns="http://uri.etsi.org/02231/v2#")");
  };
  const std::string xades = R"( xmlns="http://uri.etsi.org/01903/v1.3.2#")";
  const std::string properties =
      tag("SignedProperties",
          tag("SignedSignatureProperties", tag("SigningTime", iso_time(present_second() - age))),
          xades + R"( Id="properties")");
  const std::string method =
      has_pss ? "2007/05/xmldsig-more#sha256-rsa-MGF1"
              : "2001/04/xmldsig-more#" + std::string(key.is_rsa() ? "rsa" : "ecdsa") + "-sha256";
  const std::string info =
      tag("SignedInfo",
          algorithm("CanonicalizationMethod", exclusive_c14n) +
              algorithm("SignatureMethod", "http://www.w3.org/" + method) +
              reference_to(
                  "", whole(""),
                  algorithm("Transform", "http://www.w3.org/2000/09/xmldsig#enveloped-signature")) +
              reference_to("#properties", properties, ""),
          signature_space);
  const Bytes digest = hash_of(EVP_sha256(), view_of(info));
  const Bytes value = key.is_rsa() ? key.sign(has_pss ? RSA_PKCS1_PSS_PADDING : RSA_PKCS1_PADDING,
                                              EVP_sha256(), digest)
                                   : key.sign_ecdsa(digest);
  return whole(
      tag("Signature",
          info + tag("SignatureValue", in_base64(value)) +
              tag("KeyInfo", tag("X509Data", tag("X509Certificate", in_base64(certificate)))) +
              tag("Object", tag("QualifyingProperties", properties, xades)),
          signature_space));
}

}  // namespace belpic::simulator
