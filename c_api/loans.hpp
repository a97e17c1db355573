#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <variant>

#include "belpic/bdx118.hpp"
#include "report/reading.hpp"

// All that a C program holds of ours. It is looked up here and never trusted, so one function can
// free any of it, and a stale handle is an error rather than a crash.
namespace belpic::c_api {

struct Decoding {
  bdx118::Decoder decoder;
  std::deque<bdx118::Event> waiting;
};

/// What a handle stands for.
struct Lent {
  explicit Lent(std::variant<report::Source, Decoding> first) : value(std::move(first)) {}

  std::variant<report::Source, Decoding> value;
  std::mutex turn;
};

/// Handles are never reused.
[[nodiscard]] void* lend_handle(std::variant<report::Source, Decoding> value);
[[nodiscard]] char* lend_text(std::string text);

/// Null for anything but a live handle. It outlives a `take_back` in another thread.
[[nodiscard]] std::shared_ptr<Lent> find_lent(const void* handle);

/// Ignores what was not lent.
void take_back(const void* text_or_handle);

}  // namespace belpic::c_api
