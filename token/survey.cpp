#include "token/survey.hpp"

#include <algorithm>
#include <array>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "crypto/digest.hpp"
#include "identity/tlv.hpp"
#include "token/anonymous_der.hpp"
#include "token/holder_files.hpp"
#include "token/link.hpp"

namespace belpic::token {
namespace {

using apdu::Command;

Command select_hex(std::string_view path) {
  return Command::select_path(from_hex(path));
}

/// Whether the status word is one of the patterns, in which x stands for any digit.
bool is_one_of(const std::string& word, std::string_view patterns) {
  return std::ranges::any_of(split(patterns, " or"), [&](std::string_view pattern) {
    return std::ranges::equal(pattern, word, [](char a, char b) { return a == 'x' || a == b; });
  });
}

class Surveyor {
 public:
  explicit Surveyor(const ReaderView& reader) : link_(reader) {}

  std::vector<Observation> run() {
    note_reader_and_chip();
    note_directories();
    note_holder_files();
    note_certificates();
    // Sent directly, so that a surprise is recorded rather than retried.
    link_.run([this](apdu::Transaction& transaction) {
      probe_files(transaction);
      probe_keys(transaction);
    });
    return std::move(seen_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// `look` gives the answer. With no `assumed`, anything but an error is as assumed.
  void note(std::string subject, const std::function<std::string()>& look, std::string assumed = {},
            const std::function<bool(const std::string&)>& fits = {}) {
    Observation seen{.subject = std::move(subject), .assumed = std::move(assumed)};
    const auto start = Clock::now();
    try {
      seen.answer = look();
      seen.is_as_assumed =
          fits ? fits(seen.answer) : seen.assumed.empty() || seen.answer == seen.assumed;
    } catch (const Error& error) {
      if (error.code() != ErrorCode::card_failure && error.code() != ErrorCode::bad_input) {
        throw;
      }
      seen.answer = error.what();
      seen.is_as_assumed = false;
    }
    seen.time = std::chrono::round<std::chrono::milliseconds>(Clock::now() - start);
    seen_.push_back(std::move(seen));
  }

  /// Only the status word and the size of the answer are kept.
  apdu::Response probe(apdu::Transaction& transaction, const std::string& subject,
                       const Command& command, const std::string& statuses) {
    apdu::Response answer{};
    const auto send = [&] {
      answer = transaction.send_once(command);
      return hex_of(answer.status) +
             (answer.data.empty() ? "" : ", " + std::to_string(answer.data.size()) + " bytes");
    };
    note(subject, send, statuses,
         [&](const std::string& text) { return is_one_of(text.substr(0, 4), statuses); });
    return answer;
  }

  void note_reader_and_chip() {
    const ReaderView& reader = link_.reader();
    // pcscd puts a reader's serial number in brackets.
    seen_.push_back({"reader", std::string(trimmed(reader.name.substr(0, reader.name.find('('))))});
    seen_.push_back({"ATR", to_hex(reader.atr), "a known one", link_.has_known_atr()});
    note(
        "card data, after the serial number",
        [&] {
          const apdu::CardData data = link_.card_data();
          return to_hex(ByteView(data.bytes()).subspan(data.serial().size()));
        },
        "applet 18, 17 or 11 in its sixth byte",
        [](const std::string& hex) { return is_one_of(hex.substr(10, 2), "18 17 11"); });
    note("pinpad", [&] { return link_.pinpad() != nullptr ? "yes" : "no"; });
  }

  void note_directories() {
    struct Known {
      const char* name;
      const char* path;
      const char* size;
    };
    for (const Known& file :
         {Known{"EF(DIR)", "2F00", "37"}, Known{"ODF", "DF005031", "36"},
          Known{"TokenInfo", "DF005032", "41"}, Known{"AODF", "DF005034", "53"},
          Known{"PrKDF", "DF005035", "119"}, Known{"CDF", "DF005037", "163 or 175"}}) {
      const auto look = [&] {
        const Bytes bytes =
            files_.read(pkcs15::Path().resolve(from_hex(file.path)), {}).value_or(Bytes());
        return std::to_string(bytes.size()) + " bytes: " + anonymous_hex(bytes);
      };
      note(file.name, look, std::string(file.size) + " bytes", [&](const std::string& text) {
        return is_one_of(text.substr(0, text.find(' ')), file.size);
      });
    }
  }

  // The sizes of the identity file and the photo are left out: they differ from person to person.
  void note_holder_files() {
    note("empty identity tags", [&] {
      std::vector<std::string> tags;
      for (const auto& [tag, value] :
           identity::parse_tlv(holder_.file(CardFile::identity).value_or(Bytes())).fields) {
        // Those up to here are about the person: an empty one says that they have no third name.
        if (value.empty() && IdentityTag{tag} > IdentityTag::member_of_family) {
          tags.push_back(to_hex(Bytes{tag}));
        }
      }
      return tags.empty() ? "none" : joined(tags, " ");
    });
    for (const auto& file : {std::pair("identity signature file", CardFile::identity_signature),
                             std::pair("address file", CardFile::address),
                             std::pair("address signature file", CardFile::address_signature),
                             std::pair("basic key file", CardFile::basic_key)}) {
      note(file.first, [&] {
        const auto bytes = holder_.file(file.second);
        return bytes ? std::to_string(bytes->size()) + " bytes" : "absent";
      });
    }
    note(
        "photo", [&] { return holder_.file(CardFile::photo) ? "read" : "absent"; }, "read");
  }

  void note_certificates() {
    for (const auto& file :
         {std::pair("authentication", CardFile::authentication_certificate),
          std::pair("signature", CardFile::signature_certificate),
          std::pair("CA", CardFile::ca_certificate), std::pair("root", CardFile::root_certificate),
          std::pair("register", CardFile::register_certificate)}) {
      note(std::string(file.first) + " certificate", [&]() -> std::string {
        const auto der = holder_.file(file.second);
        return der ? std::to_string(der->size()) + " bytes, from " +
                         crypto::parse_certificate(*der).issuer.common_name
                   : "absent";
      });
    }
  }

  void probe_files(apdu::Transaction& card) {
    probe(card, "SELECT the applet", Command::select_applet(), "9000");
    probe(card, "READ BINARY with no file", Command::read_binary(0, 1), "6986");
    probe(card, "SELECT a missing file", select_hex("3F00DF017FFE"), "6A82");
    probe(card, "SELECT by path", select_hex("3F00DF005032"), "9000");
    probe(card, "READ BINARY of too much", Command::read_binary(0, 240), "6Cxx or 9000");
    probe(card, "READ BINARY past the end", Command::read_binary(0x1000, 1), "6B00");
    probe(card, "SELECT the root certificate", select_hex("3F00DF00503B"), "9000");
    probe(card, "READ BINARY of 1", Command::read_binary(0, 1), "9000");
    probe(card, "READ BINARY of 255", Command::read_binary(0, 255), "9000 or 6CFx");
    probe(card, "SELECT the identity file", select_hex("3F00DF014031"), "9000");
    if (link_.card_data().applet() >= apdu::Applet::v1_8) {
      probe(card, "GET CARD DATA with the tries", Command::get_card_data(true), "9000");
      probe(card, "READ RECORD of its exact size", Command::read_record(2, 18), "9000");
      probe(card, "READ RECORD of too much", Command::read_record(2, 255), "6C12 or 9000");
      probe(card, "READ RECORD of a missing tag", Command::read_record(0x7E, 255), "6A83");
    }
  }

  void probe_keys(apdu::Transaction& card) {
    const auto choose = [](std::uint8_t key) {
      return Command::set_signing_key(apdu::KeyReference{key},
                                      apdu::Algorithm::valid_on_both_applets);
    };
    const apdu::Applet applet = link_.card_data().applet();
    probe(card, "MSE:SET from another folder", choose(0x82), "xxxx");
    probe(card, "SELECT a file beside the keys", select_hex("3F00DF005031"), "9000");
    probe(card, "MSE:SET from there", choose(0x82), "9000 or 6985");
    probe(card, "SELECT the keys' folder", select_hex("3F00DF00"), "9000");
    probe(card, "MSE:SET, signature key", choose(0x83), "9000 or 6985");
    probe(card, "MSE:SET, authentication key", choose(0x82), "9000 or 6985");
    probe(card, "LOG OFF", Command::log_off(), "9000");
    probe(card, "PSO:CDS with no PIN", Command::compute_signature(Bytes(32)), "6982 or 6985");
    if (applet >= apdu::Applet::v1_7) {  // It would cost an older card a try.
      probe(card, "VERIFY, empty", Command::ask_pin_state(apdu::PinReference{1}), "63Cx or 6983");
    }
    if (applet >= apdu::Applet::v1_8) {
      const auto answer = probe(card, "INTERNAL AUTHENTICATE",
                                Command::internal_authenticate(crypto::random_bytes(48)), "6160");
      if (const auto length = answer.waiting_length()) {
        probe(card, "GET RESPONSE", Command::get_response(*length), "9000 or 61xx");
      }
    }
  }

  Link link_;
  Files files_{link_};
  Directory directory_{files_, link_.has_known_atr()};
  HolderFiles holder_{files_, directory_};
  std::vector<Observation> seen_;
};

}  // namespace

std::vector<Observation> survey(const ReaderView& reader) {
  return Surveyor(reader).run();
}

}  // namespace belpic::token
