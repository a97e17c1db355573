#include <fuzzer/FuzzedDataProvider.h>

#include "fuzz.hpp"
#include "support/cards.hpp"
#include "support/client.hpp"
#include "support/in_process_pcsc.hpp"

// This card needs no pauses, and the link puts this in the place of nanosleep.
extern "C" int skip_pause(const timespec* /*time*/, timespec* /*left*/) {
  return 0;
}

// The whole module against a card whose answers the input rewrites. They start out right, so that
// the fuzzer gets past the first file.
namespace belpic::test {
namespace {

std::optional<Bytes> rewritten(Bytes answer, FuzzedDataProvider& script) {
  const auto position = [&] {
    return script.ConsumeIntegralInRange<std::size_t>(0, answer.size() - 1);
  };
  switch (script.ConsumeIntegralInRange(0, 31)) {
    case 1: return std::nullopt;
    case 2: return script.ConsumeBytes<std::uint8_t>(script.ConsumeIntegral<std::uint8_t>());
    case 3: return script.ConsumeBytes<std::uint8_t>(2);
    case 4: answer.erase(answer.begin(), answer.begin() + static_cast<long>(position())); break;
    case 5:
    case 6: answer[position()] = script.ConsumeIntegral<std::uint8_t>(); break;
    default: break;
  }
  return answer;
}

void read_every_attribute(const Session& session, const Query& query) {
  for (const CK_OBJECT_HANDLE object : session.find(query)) {
    for (const CK_ATTRIBUTE_TYPE type :
         {CKA_VALUE, CKA_SUBJECT, CKA_EC_POINT, CKA_MODULUS, CKA_END_DATE}) {
      insist(result_of([&] { static_cast<void>(session.attribute(object, type)); }) !=
             CKR_GENERAL_ERROR);
    }
  }
}

void take_step(const Session& session, int step) {
  switch (step) {
    case 0: static_cast<void>(session.token()); break;
    case 1: must(session.login(right_pin)); break;
    case 2: static_cast<void>(session.sign(KeyId::authentication)); break;
    case 3: static_cast<void>(session.sign(KeyId::signature, right_pin)); break;
    case 4: read_every_attribute(session, {{CKA_ID, {3}}}); break;
    case 5:
      read_every_attribute(session,
                           {{CKA_CLASS, number(CKO_DATA)}, {CKA_OBJECT_ID, text("address")}});
      break;
    case 6: static_cast<void>(session.data("record_surname")); break;
    case 7: must(session.login(std::nullopt)); break;
    default: must(session.set_pin(right_pin, right_pin));
  }
}

}  // namespace

void fuzz(ByteView input) {
  static const std::array contents{issue({.curve_bits = 256}), issue({.applet = Applet::v1_1})};
  setenv("BELPIC_PINENTRY", "off", 1);
  setenv("BELPIC_CACHE", "off", 1);
  FuzzedDataProvider script(input.data(), input.size());
  simulator::SimulatedCard card(contents.at(script.ConsumeBool() ? 1 : 0));
  in_process::insert({script.ConsumeBool() ? Bytes{0x3B, 0x00} : card.contents().atr,
                      [&](ByteView command) { return rewritten(card.process(command), script); },
                      [&](std::uint32_t, ByteView) {
                        return rewritten(from_hex("060400000001 120400000002"), script);
                      }});

  const Api& api = api_from(C_GetInterface);
  must(api.C_Initialize(nullptr));
  for (int steps = 0; steps < 8 && script.remaining_bytes() > 0; ++steps) {
    const int pins = card.pins_received();
    const int step = script.ConsumeIntegralInRange(0, 8);
    insist(result_of([&] { take_step(Session(api), step); }) != CKR_GENERAL_ERROR);
    // Applet 1.1 takes an empty VERIFY for a PIN, and a card that lies about its version gets one.
    insist(card.contents().applet == Applet::v1_1 ||
           card.pins_received() - pins <= (step == 3 ? 2 : 1));
  }
  must(api.C_Finalize(nullptr));
  in_process::remove();
  insist(in_process::open_handles() == 0);
}

}  // namespace belpic::test
