#include "token/readers.hpp"

#include "apdu/context.hpp"
#include "belpic/error.hpp"

namespace belpic::token {

Readers::Readers() = default;
Readers::~Readers() = default;

template <class Query>
auto Readers::ask(Query query) {
  constexpr int most_contexts = 20;
  for (int attempt = 1;; ++attempt) {
    const bool is_fresh = !context_;
    try {
      if (is_fresh) {
        replace_context(std::make_unique<apdu::Context>());
      }
      return query(*context_);
    } catch (const apdu::LostTrack&) {
      replace_context(nullptr);
      if (attempt == most_contexts) {
        throw;
      }
    } catch (const Error& error) {
      if (error.code() != ErrorCode::no_service) {
        throw;
      }
      replace_context(nullptr);  // pcscd exits when idle; a new one may be there already
      ++service_run_;
      if (is_fresh) {
        throw;
      }
    }
  }
}

std::vector<ReaderView> Readers::list() {
  last_listed_ = ask([](apdu::Context& context) { return context.readers(); });
  std::vector<ReaderView> readers;
  readers.reserve(last_listed_.size());
  for (const apdu::ReaderState& state : last_listed_) {
    readers.push_back(to_reader(state));
  }
  return readers;
}

std::optional<ReaderView> Readers::find(const std::string& name) {
  const auto state = ask([&](apdu::Context& context) { return context.reader(name); });
  return state ? std::optional(to_reader(*state)) : std::nullopt;
}

void Readers::wait(std::chrono::milliseconds timeout) {
  ask([&](const apdu::Context& context) {
    try {
      context.wait_for_change(last_listed_, timeout);
    } catch (const apdu::LostTrack&) {
      replace_context(nullptr);  // Something has happened, so this wait is over.
    }
  });
}

void Readers::cancel_wait() {
  const std::scoped_lock lock(replacing_context_);
  if (context_) {
    context_->cancel();
  }
}

void Readers::replace_context(std::unique_ptr<apdu::Context> context) {
  const std::scoped_lock lock(replacing_context_);
  context_ = std::move(context);
}

ReaderView Readers::to_reader(const apdu::ReaderState& state) const {
  ReaderView reader{.name = state.name,
                    .atr = state.atr,
                    .held_exclusively = state.exclusive,
                    .mute = state.mute};
  if (state.has_card && !state.mute) {
    reader.card = Insertion{service_run_, state.events};
  }
  return reader;
}

}  // namespace belpic::token
