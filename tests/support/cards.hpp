#pragma once

#include <memory>

#include "simulator/card.hpp"
#include "simulator/issuer.hpp"

namespace belpic::test {

using simulator::Applet;
using simulator::CardDesign;
using simulator::HolderKind;
using CardPtr = std::shared_ptr<simulator::SimulatedCard>;

inline constexpr const char* right_pin = simulator::initial_pin;

/// One for each applet in a process, since RSA keys are slow to make.
const simulator::Issuer& issuer_for(Applet applet);

simulator::CardContents issue(const CardDesign& design = {});
CardPtr make_card(simulator::CardContents contents);
CardPtr new_card(const CardDesign& design = {});

/// A certificate from the card's files, without its padding.
Bytes certificate_on(const simulator::SimulatedCard& card, const std::string& path);

enum class Padding { none, pkcs1, pss };

/// Checks with OpenSSL alone. An ECDSA signature is r‖s. With no hash, `data` is signed as it is.
bool signature_holds(ByteView certificate, Padding padding, const char* hash, ByteView data,
                     ByteView signature);

}  // namespace belpic::test
