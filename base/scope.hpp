#pragma once

#include <memory>
#include <utility>

namespace belpic {

/// A base for types that others point at, or that own something which cannot move.
class Pinned {
 public:
  Pinned(const Pinned&) = delete;
  Pinned& operator=(const Pinned&) = delete;

 protected:
  Pinned() = default;
  ~Pinned() = default;
};

/// Runs an action when the scope ends, however it ends.
template <class Action>
class Finally : Pinned {
 public:
  explicit Finally(Action action) : action_(std::move(action)) {}
  ~Finally() { action_(); }

 private:
  Action action_;
};

template <auto release>
struct Releaser {
  template <class T>
  void operator()(T* object) const {
    static_cast<void>(release(object));
  }
};

/// Owns an object of a C library: `Owned<X509, X509_free>`.
template <class T, auto release>
using Owned = std::unique_ptr<T, Releaser<release>>;

}  // namespace belpic
