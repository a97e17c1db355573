#include "c_api/loans.hpp"

#include <bit>
#include <map>

namespace belpic::c_api {
namespace {

struct Ledger {
  std::mutex mutex;
  std::map<const void*, std::shared_ptr<Lent>> handles;
  std::map<const void*, std::unique_ptr<std::string>> texts;
  std::uintptr_t last_handle = 0x10001;  ///< Go takes a pointer into the first page for a fault.
};

// Never destroyed: a garbage collector may free a handle after our destructors have run.
Ledger& ledger() {
  static Ledger& only = *std::make_unique<Ledger>().release();
  return only;
}

}  // namespace

void* lend_handle(std::variant<report::Source, Decoding> value) {
  const auto lent = std::make_shared<Lent>(std::move(value));
  const std::scoped_lock lock(ledger().mutex);
  // An odd number, so it is no text's address.
  void* const handle = std::bit_cast<void*>(ledger().last_handle += 2);
  ledger().handles.emplace(handle, lent);
  return handle;
}

char* lend_text(std::string text) {
  auto kept = std::make_unique<std::string>(std::move(text));
  char* const address = kept->data();
  const std::scoped_lock lock(ledger().mutex);
  ledger().texts.emplace(address, std::move(kept));
  return address;
}

std::shared_ptr<Lent> find_lent(const void* handle) {
  const std::scoped_lock lock(ledger().mutex);
  const auto found = ledger().handles.find(handle);
  return found == ledger().handles.end() ? nullptr : found->second;
}

void take_back(const void* text_or_handle) {
  std::unique_lock lock(ledger().mutex);
  ledger().texts.erase(text_or_handle);
  const auto ending = ledger().handles.extract(text_or_handle);
  lock.unlock();  // Hanging up on a card can take a while.
}

}  // namespace belpic::c_api
