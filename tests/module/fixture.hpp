#pragma once

#include <winscard.h>

#include "base/text.hpp"
#include "support/cards.hpp"
#include "support/client.hpp"
#include "support/expect.hpp"
#include "support/private_desk.hpp"
#include "support/process.hpp"

namespace belpic::test {

using simulator::Fault;
using simulator::PadEntry;
using simulator::ReaderModel;

/// Without the two objects that only one of the modules has.
inline std::vector<std::string> common_labels(const Session& session,
                                              CK_OBJECT_CLASS object_class) {
  std::vector<std::string> labels = session.labels(object_class);
  std::erase(labels, testing_beid() ? "Card" : "RRN");
  return labels;
}

/// The shipped module, a real pcscd, and simulated readers.
class ModuleTest : public ::testing::Test {
 protected:
  ModuleTest() {
    for (const char* const name : {"BELPIC_LOG", "BELPIC_PINPAD", "LANGUAGE", "LC_ALL"}) {
      unsetenv(name);
    }
    setenv("BELPIC_PINENTRY", "off", 1);
    setenv("BELPIC_CACHE", "off", 1);
  }

  ~ModuleTest() override { api.C_Finalize(nullptr); }

  /// One reader with this card in it. Readers added before come first.
  Session start(CardPtr inserted = new_card(), ReaderModel model = {}) {
    reader = &desk.add_reader(std::move(model));
    card = std::move(inserted);
    desk.insert(0, card);
    start_service_and_module();
    return Session(api);
  }

  Session start_logged_in(CardPtr inserted = new_card(), ReaderModel model = {}) {
    const Session session = start(std::move(inserted), std::move(model));
    must(session.login(right_pin));
    return session;
  }

  void start_service_and_module() {
    desk.start_service();
    must(api.C_Initialize(nullptr));
  }

  [[nodiscard]] int tries() const { return look(&simulator::SimulatedCard::tries_left); }
  [[nodiscard]] int pins_received() const { return look(&simulator::SimulatedCard::pins_received); }
  [[nodiscard]] bool unlocked() const { return look(&simulator::SimulatedCard::is_unlocked); }
  [[nodiscard]] bool armed() const { return look(&simulator::SimulatedCard::is_armed); }
  [[nodiscard]] std::size_t commands() const { return reader->take_traffic().commands; }

  [[nodiscard]] Bytes certificate(KeyId key) const {
    return certificate_on(*card, key == KeyId::authentication ? "DF005038" : "DF005039");
  }

  /// For the signatures that `Session::sign` makes.
  [[nodiscard]] bool holds(KeyId key, const Bytes& signature) const {
    const bool ec = card->contents().applet == Applet::v1_8;
    return signature_holds(certificate(key), ec ? Padding::none : Padding::pkcs1, "SHA384",
                           view_of("message"), signature);
  }

  const Api& api = shipped_api();
  PrivateDesk desk;
  simulator::SimulatedReader* reader = nullptr;
  CardPtr card;

 private:
  template <class Value>
  [[nodiscard]] Value look(Value (simulator::SimulatedCard::*at)() const) const {
    return reader->with_card(*card, std::mem_fn(at));
  }
};

class OnBothApplets : public ModuleTest, public ::testing::WithParamInterface<Applet> {
 protected:
  [[nodiscard]] static CardPtr card_for(HolderKind holder = HolderKind::adult) {
    return new_card({holder, GetParam()});
  }
};

/// With tests/helpers/scripted-pinentry for a dialog.
class WithDialog : public ModuleTest {
 protected:
  WithDialog() {
    setenv("BELPIC_PINENTRY", BELPIC_SOURCE_DIR "/tests/helpers/scripted-pinentry", 1);
    setenv("PINENTRY_SCRIPT", script.c_str(), 1);
    setenv("DISPLAY", "unused", 1);
    setenv("LC_MESSAGES", "C", 1);
    will_answer("");
  }

  /// Each dialog starts at the first of these lines.
  void will_answer(std::string_view lines) const {
    write_file(script, lines);
    write_file(script + ".log", "");
  }

  [[nodiscard]] std::string shown() const { return contents_of(script + ".log"); }

  /// By the dialog since `will_answer`, and by the pad.
  [[nodiscard]] int prompts() const {
    const std::string log = shown();
    return static_cast<int>(std::ranges::count(split(log, "\n"), "GETPIN")) +
           reader->keypad().requests();
  }

  [[nodiscard]] static CK_RV try_sign(const Session& session, KeyId key) {
    return result_of([&] { static_cast<void>(session.sign(key)); });
  }

  TemporaryFolder folder;
  std::string script = folder.path() / "answers";
};

/// tests/helpers/client.cpp, running.
class OtherProcess : public Process {
 public:
  explicit OtherProcess(const std::string& environment = "")
      : Process("exec env " + environment + ' ' + shell_word(BELPIC_BUILD_DIR "/tests/client")) {}

  [[nodiscard]] CK_RV step(const std::string& line) const {
    send_line(line);
    return std::stoul(read_line());
  }

  void steps(std::initializer_list<std::string> lines) const {
    for (const std::string& line : lines) {
      must(step(line));
    }
  }
};

/// A program that talks PC/SC to the first reader itself.
class RawProgram : Pinned {
 public:
  explicit RawProgram(DWORD sharing = SCARD_SHARE_SHARED) {
    SCardEstablishContext(SCARD_SCOPE_SYSTEM, nullptr, nullptr, &context_);
    DWORD protocol = 0;
    connected_ = SCardConnect(context_, "Simulated-reader-1 00 00", sharing, SCARD_PROTOCOL_T0,
                              &card_, &protocol) == SCARD_S_SUCCESS;
  }

  ~RawProgram() {
    SCardDisconnect(card_, SCARD_LEAVE_CARD);
    SCardReleaseContext(context_);
  }

  [[nodiscard]] bool is_connected() const { return connected_; }

  void send(std::string_view hex) const {
    const Bytes command = from_hex(hex);
    Bytes answer(258);
    DWORD size = answer.size();
    ASSERT_EQ(SCardTransmit(card_, SCARD_PCI_T0, command.data(), command.size(), nullptr,
                            answer.data(), &size),
              SCARD_S_SUCCESS);
    ASSERT_EQ(to_hex(ByteView(answer).first(size).last(2)), "9000");
  }

  /// As pyscard leaves a card by default.
  void leave_unpowered() const {
    ASSERT_EQ(SCardDisconnect(card_, SCARD_UNPOWER_CARD), SCARD_S_SUCCESS);
  }

  void reset_card() const {
    DWORD protocol = 0;
    ASSERT_EQ(
        SCardReconnect(card_, SCARD_SHARE_SHARED, SCARD_PROTOCOL_T0, SCARD_RESET_CARD, &protocol),
        SCARD_S_SUCCESS);
  }

 private:
  SCARDCONTEXT context_ = 0;
  SCARDHANDLE card_ = 0;
  bool connected_ = false;
};

}  // namespace belpic::test
