#pragma once

#include <functional>
#include <optional>

#include "simulator/certificates.hpp"

// CMS put together value by value, so that a test can make any shape. DER is kept in strings.
namespace belpic::test {

std::string tlv(int tag, const std::string& contents);
std::string object_identifier(const std::string& dotted);
std::string attribute(const std::string& type, const std::string& value);
std::string string_of(ByteView bytes);

/// A key with its certificate.
struct Holder {
  /// A root.
  explicit Holder(const std::string& name, simulator::Key key = simulator::Key::ec(256));
  Holder(const std::string& name, const Holder& issuer,
         simulator::Purpose purpose = simulator::Purpose::signature,
         const simulator::Particulars& particulars = {},
         simulator::Key key = simulator::Key::ec(256));

  simulator::Party party;
  Bytes certificate;
  std::string chain;  ///< Its certificate and its issuers', without the root's.
};

struct SignerStyle {
  std::string hash = "SHA256";
  std::string algorithm = "1.2.840.10045.4.3.2";
  bool is_plain_ecdsa = false;
  bool has_attributes = true;
  bool is_counter_signature = false;
  /// Given the signature's value.
  std::function<std::string(const std::string&)> unsigned_attributes;
};

std::string signer_info(const Holder& signer, const std::string& content,
                        const SignerStyle& style = {});

struct CmsParts {
  std::optional<std::string> content;
  std::string certificates;
  std::string signers;
  std::string revocation_data;
};

std::string signed_data(const CmsParts& parts);

std::string detached_signature(const Holder& signer, const std::string& content,
                               const SignerStyle& style = {});
std::string enveloped(const Holder& signer, const std::string& content,
                      const SignerStyle& style = {});

}  // namespace belpic::test
