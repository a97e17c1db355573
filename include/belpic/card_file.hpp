#pragma once

namespace belpic {

/// The files of a card, and of a dump.
enum class CardFile {
  identity,
  identity_signature,
  address,
  address_signature,
  photo,
  basic_key,
  authentication_certificate,
  signature_certificate,
  ca_certificate,
  root_certificate,
  register_certificate,
};

}  // namespace belpic
