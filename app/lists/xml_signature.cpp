#include "lists/xml_signature.hpp"

#include <algorithm>
#include <map>

#include <openssl/rsa.h>

#include "base/bytes.hpp"
#include "crypto/encoding.hpp"
#include "crypto/pool.hpp"
#include "crypto/signature.hpp"

namespace belpic::lists {
namespace {

using crypto::Hash;
using Form = XmlDocument::Form;

constexpr std::string_view exclusive_form = "http://www.w3.org/2001/10/xml-exc-c14n#";
constexpr std::string_view enveloped = "http://www.w3.org/2000/09/xmldsig#enveloped-signature";
constexpr std::size_t most_certificates_tried = 8;

XmlName dsig(std::string_view local) {
  return {"http://www.w3.org/2000/09/xmldsig#", local};
}

XmlName xades(std::string_view local) {
  return {"http://uri.etsi.org/01903/v1.3.2#", local};
}

void require_shape(bool has_it) {
  if (!has_it) {
    throw Failure(ErrorCode::bad_input,
                  sentence("it is not signed in the way that the EU's lists are"));
  }
}

void require_match(bool holds) {
  if (!holds) {
    throw Failure(ErrorCode::bad_input, sentence("its signature does not match it"));
  }
}

Element only(const Element& parent, XmlName name) {
  require_shape(parent.all(name).size() == 1);
  return parent[name];
}

Bytes value_in(const Element& element) {
  return crypto::from_base64(element.text()).value_or(Bytes());
}

template <class Value>
Value named_by(const Element& method, const std::map<std::string, Value>& known) {
  const auto found = known.find(method.attribute("Algorithm").value_or(""));
  require_shape(found != known.end());
  return found->second;
}

std::vector<std::string> transforms_of(const Element& reference) {
  std::vector<std::string> names;
  for (const Element& transform : reference[dsig("Transforms")].children()) {
    names.push_back(transform.attribute("Algorithm").value_or(""));
  }
  return names;
}

void check_reference(const Element& reference,
                     const std::function<void(const XmlDocument::Sink&)>& write) {
  crypto::Hasher hasher(
      named_by<Hash>(only(reference, dsig("DigestMethod")),
                     {{"http://www.w3.org/2001/04/xmlenc#sha256", Hash::sha256},
                      {"http://www.w3.org/2001/04/xmldsig-more#sha384", Hash::sha384},
                      {"http://www.w3.org/2001/04/xmlenc#sha512", Hash::sha512}}));
  write([&hasher](std::string_view part) { hasher.update(view_of(part)); });
  require_match(hasher.finish() == value_in(only(reference, dsig("DigestValue"))));
}

/// One is to all but the signature, and the other to the signature's own properties.
void check_references(XmlDocument& document, const Element& signature, const Element& info) {
  std::vector<Element> references = info.all(dsig("Reference"));
  require_shape(references.size() == 2);
  if (references[1].attribute("URI") == "") {
    std::swap(references[0], references[1]);
  }
  const Element properties =
      only(only(only(signature, dsig("Object")), xades("QualifyingProperties")),
           xades("SignedProperties"));
  const std::vector<std::string> steps = transforms_of(references[1]);
  require_shape(
      references[0].attribute("URI") == "" &&
      std::ranges::equal(transforms_of(references[0]), std::array{enveloped, exclusive_form}) &&
      references[1].attribute("URI") == '#' + properties.attribute("Id").value_or("") &&
      (steps.empty() || std::ranges::equal(steps, std::array{exclusive_form})));
  check_reference(references[0],
                  [&](const auto& sink) { document.write_without(signature, sink); });
  check_reference(references[1], [&](const auto& sink) {
    document.write_only(properties, steps.empty() ? Form::inclusive : Form::exclusive, sink);
  });
}

struct Method {
  enum class Scheme { rsa, pss, ecdsa };

  Scheme scheme;
  Hash hash;
};

Method method_of(const Element& info) {
  std::map<std::string, Method> known;
  for (const auto& [name, hash] : {std::pair(std::string("sha256"), Hash::sha256),
                                   {"sha384", Hash::sha384},
                                   {"sha512", Hash::sha512}}) {
    known.insert(
        {{"http://www.w3.org/2001/04/xmldsig-more#rsa-" + name, {Method::Scheme::rsa, hash}},
         {"http://www.w3.org/2001/04/xmldsig-more#ecdsa-" + name, {Method::Scheme::ecdsa, hash}},
         {"http://www.w3.org/2007/05/xmldsig-more#" + name + "-rsa-MGF1",
          {Method::Scheme::pss, hash}}});
  }
  return named_by(only(info, dsig("SignatureMethod")), known);
}

bool holds_by(EVP_PKEY* key, Method method, ByteView digest, const Bytes& value) {
  const bool is_ecdsa = method.scheme == Method::Scheme::ecdsa;
  if (key == nullptr || value.empty() || (EVP_PKEY_is_a(key, "EC") == 1) != is_ecdsa ||
      (is_ecdsa && value.size() % 2 != 0)) {
    return false;
  }
  const Bytes encoded = is_ecdsa ? crypto::ecdsa_to_der(value) : value;
  const auto hash = crypto::fetch(method.hash);
  const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> context(
      EVP_PKEY_CTX_new_from_pkey(crypto::library(), key, nullptr));
  // RFC 6931 makes the salt as long as the hash.
  return context && EVP_PKEY_verify_init(context.get()) == 1 &&
         (method.scheme != Method::Scheme::pss ||
          EVP_PKEY_CTX_set_rsa_padding(context.get(), RSA_PKCS1_PSS_PADDING) == 1) &&
         EVP_PKEY_CTX_set_signature_md(context.get(), hash.get()) == 1 &&
         (method.scheme != Method::Scheme::pss ||
          EVP_PKEY_CTX_set_rsa_pss_saltlen(context.get(), static_cast<int>(digest.size())) == 1) &&
         EVP_PKEY_verify(context.get(), encoded.data(), encoded.size(), digest.data(),
                         digest.size()) == 1;
}

}  // namespace

std::vector<Bytes> signers_of(XmlDocument& document) {
  const crypto::ErrorMark mark;
  const Element signature = only(document.root(), dsig("Signature"));
  const Element info = only(signature, dsig("SignedInfo"));
  require_shape(only(info, dsig("CanonicalizationMethod")).attribute("Algorithm") ==
                exclusive_form);
  const Method method = method_of(info);
  check_references(document, signature, info);

  crypto::Hasher hasher(method.hash);
  document.write_only(info, Form::exclusive,
                      [&hasher](std::string_view part) { hasher.update(view_of(part)); });
  const Bytes digest = hasher.finish();
  const Bytes value = value_in(only(signature, dsig("SignatureValue")));
  std::vector<Bytes> signers;
  std::size_t tried = 0;
  for (const Element& data : signature[dsig("KeyInfo")].all(dsig("X509Data"))) {
    for (const Element& offered : data.all(dsig("X509Certificate"))) {
      const auto certificate = ++tried <= most_certificates_tried
                                   ? crypto::LazyCertificate::parse(value_in(offered))
                                   : nullptr;
      if (certificate && certificate->decoded() != nullptr &&
          holds_by(X509_get0_pubkey(certificate->decoded()), method, digest, value)) {
        signers.push_back(certificate->der());
      }
    }
  }
  require_match(!signers.empty());
  return signers;
}

}  // namespace belpic::lists
