#pragma once

#include "simulator/certificates.hpp"
#include "simulator/contents.hpp"

namespace belpic::simulator {

/// A test PKI with fresh keys, which issues cards: RSA for the older applets, P-384 for 1.8. It can
/// issue a card of another applet too, as Belgium has for the last 1.7 cards.
class Issuer {
 public:
  explicit Issuer(Applet applet);

  [[nodiscard]] const Bytes& root_certificate() const { return root_certificate_; }
  [[nodiscard]] CardContents issue(const CardDesign& design) const;

  [[nodiscard]] const Party& root() const { return root_; }
  [[nodiscard]] Party authority_for(HolderKind holder) const;
  [[nodiscard]] const Party& national_register() const { return register_; }

 private:
  void write_identity(CardContents& card, const Fields& identity, const Fields& address) const;
  void write_certificates(CardContents& card, const CardDesign& design) const;

  Party root_;
  Party authority_;
  Party register_;
  Bytes root_certificate_;
  Bytes register_certificate_;
};

/// Writes both signature files over the identity and address files that the card holds.
void sign_identity_files(FileMap& files, const Key& signer, const EVP_MD* identity_hash,
                         const EVP_MD* address_hash);

/// A card of some other kind, which knows none of our commands.
[[nodiscard]] CardContents foreign_card();

}  // namespace belpic::simulator
