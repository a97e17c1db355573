#pragma once

#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "belpic/bytes.hpp"

namespace belpic::apdu {
class Context;
struct ReaderState;
}  // namespace belpic::apdu

namespace belpic::token {

/// Tells one stay of a card in a reader from the next, however quickly they follow each other.
struct Insertion {
  std::uint64_t service_run = 0;  ///< pcscd counts afresh when it restarts.
  std::uint16_t events = 0;

  bool operator==(const Insertion&) const = default;
};

struct ReaderView {
  std::string name;
  std::optional<Insertion> card;
  Bytes atr;
  bool held_exclusively = false;
  bool mute = false;  ///< Something is in it that does not answer: a card upside down, mostly.
};

/// The readers that pcscd knows, across its restarts. Sends nothing to a card. For one thread at a
/// time, except `cancel_wait`. Throws `no_service`.
class Readers {
 public:
  Readers();
  ~Readers();

  [[nodiscard]] std::vector<ReaderView> list();
  [[nodiscard]] std::optional<ReaderView> find(const std::string& name);

  /// Waits for a change since the last `list`. May return early.
  void wait(std::chrono::milliseconds timeout);

  /// Ends a `wait` that has already begun.
  void cancel_wait();

 private:
  template <class Query>
  auto ask(Query query);
  void replace_context(std::unique_ptr<apdu::Context> context);
  [[nodiscard]] ReaderView to_reader(const apdu::ReaderState& state) const;

  std::mutex replacing_context_;
  std::unique_ptr<apdu::Context> context_;
  std::uint64_t service_run_ = 0;
  std::vector<apdu::ReaderState> last_listed_;
};

}  // namespace belpic::token
