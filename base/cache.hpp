#pragma once

#include <map>
#include <mutex>
#include <variant>

namespace belpic {

/// Computes each value once, for any number of threads. A computation that throws stores nothing.
///
/// Looking up a stored value never waits for a computation, which may be waiting for a card.
template <class Key, class Value>
class Cache {
 public:
  /// The reference stays valid for as long as the cache.
  template <class Compute>
  const Value& get(const Key& key, Compute&& compute) {
    if (const Value* const stored = find(key)) {
      return *stored;
    }
    const std::scoped_lock computing(compute_mutex_);
    if (const Value* const stored = find(key)) {
      return *stored;
    }
    Value value = compute();
    const std::scoped_lock lock(values_mutex_);
    return values_.emplace(key, std::move(value)).first->second;
  }

  /// Null if it has not been computed.
  const Value* find(const Key& key) {
    const std::scoped_lock lock(values_mutex_);
    const auto found = values_.find(key);
    return found == values_.end() ? nullptr : &found->second;
  }

 private:
  std::mutex compute_mutex_;
  std::mutex values_mutex_;
  std::map<Key, Value> values_;
};

/// A cache of one value.
template <class Value>
class Lazy {
 public:
  template <class Compute>
  const Value& get(Compute&& compute) {
    return cache_.get({}, std::forward<Compute>(compute));
  }

  /// Null if it has not been computed.
  const Value* find() { return cache_.find({}); }

 private:
  Cache<std::monostate, Value> cache_;
};

}  // namespace belpic
