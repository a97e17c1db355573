#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "belpic/card_file.hpp"
#include "belpic/certificate.hpp"
#include "belpic/check.hpp"
#include "belpic/error.hpp"
#include "belpic/identity.hpp"

// Everything here reports failure by throwing `Error`.
namespace belpic {

enum class ReaderContents { nothing, identity_card, other_card, busy_card, mute_card };

struct Reader {
  std::string name;
  ReaderContents contents = ReaderContents::nothing;
};

[[nodiscard]] BELPIC_API std::vector<Reader> list_readers();

struct PinStatus {
  std::optional<int> tries_left;  ///< The oldest cards do not tell.
  bool has_pinpad = false;
};

/// A card in a reader, or a dump of one. Each file is read when it is first needed, and once.
/// For one thread at a time.
class BELPIC_API Card {
 public:
  /// The first identity card in a reader whose name contains `reader`.
  [[nodiscard]] static Card open(std::string_view reader = {});

  /// The same, but waits for the service, the reader and the card.
  [[nodiscard]] static Card wait(std::string_view reader = {},
                                 std::optional<std::chrono::milliseconds> timeout = {});

  [[nodiscard]] static Card open_dump(const std::filesystem::path& folder);

  /// The same as a dump, from memory.
  [[nodiscard]] static Card from_files(std::map<CardFile, Bytes> files);

  Card(Card&& other) noexcept;
  Card& operator=(Card&& other) noexcept;
  ~Card();

  /// `progress` is told the number of bytes each time that some arrive from a card.
  void on_progress(std::function<void(CardFile file, std::size_t bytes)> progress);

  // Each is empty if the file is absent. Nothing is verified until you call `verify`.
  [[nodiscard]] std::optional<Identity> identity();
  [[nodiscard]] std::optional<Address> address();
  [[nodiscard]] std::optional<Bytes> photo();
  [[nodiscard]] std::optional<Certificate> certificate(CardFile which);
  [[nodiscard]] std::optional<Bytes> file(CardFile which);

  /// Only the fields with these labels. From applet 1.8 on, nothing else leaves the card.
  /// No signature covers single fields.
  [[nodiscard]] Holder read_fields(const std::vector<std::string>& labels);

  /// Runs the six checks, trusting Belgium's roots and those given. See `is_verified`.
  [[nodiscard]] std::vector<Check> verify(const std::vector<Certificate>& extra_roots = {},
                                          std::optional<Date> today = {});

  /// A seventh check, `revocation`, to add to those. The only call that uses the network: it asks
  /// the issuer about the holder's certificate, for ten seconds at most, and is skipped without a
  /// sound answer.
  [[nodiscard]] Check check_revocation(const std::vector<Certificate>& extra_roots = {});

  /// Writes a new folder for its owner only. Refuses a path that exists.
  void save_dump(const std::filesystem::path& folder);

  /// False for a dump, and once the card has left its reader.
  [[nodiscard]] bool is_present();

  // A dump has no PIN. Without arguments, the reader's pinpad asks. The card is locked again after.
  [[nodiscard]] PinStatus pin_status();
  void verify_pin(std::string_view pin);
  void verify_pin();
  void change_pin(std::string_view old_pin, std::string_view new_pin);
  void change_pin();

 private:
  friend struct CardInternals;
  struct State;

  explicit Card(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

/// True if no check of `verify` failed, and none but `chip` was skipped: the data comes from the
/// National Register and is in date. Only `chip` tells a card from a copy; require it where that
/// matters.
[[nodiscard]] BELPIC_API bool is_verified(const std::vector<Check>& checks);

}  // namespace belpic
