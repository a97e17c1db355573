#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "belpic/bytes.hpp"

// The one kind of value that trust is made of. Belgium's roots, the EU's lists and the user's own
// certificates all yield it.
namespace belpic::trust {

using Time = std::chrono::sys_seconds;

/// When the EU's regulation (eIDAS) took the place of its directive: 2016-06-30T22:00Z.
inline constexpr Time start_of_regulation{std::chrono::seconds(1'467'324'000)};

/// What an anchor may vouch for. `answers` are those of an OCSP responder.
enum class Use { signatures, seals, timestamps, answers };

/// Which certificates a rule is about.
struct Criterion {  // NOLINT(misc-no-recursion): no deeper than the list that it came from.
  enum class Kind {
    unknown,
    all,
    at_least_one,
    none,
    key_usage,
    policies,
    extended_usages,
    name_parts
  };

  Kind kind = Kind::unknown;
  /// Identifiers with dots, of which it must have each. For key usage, `+name` or `-name`.
  std::vector<std::string> values;
  std::vector<Criterion> parts;
};

/// What a list says of some certificates, above what they say themselves.
struct Rule {
  std::vector<std::string> qualifiers;  ///< Such as `QCForESeal`.
  Criterion criterion;
};

/// It lasts until the next one starts.
struct Period {
  Time since = Time::min();
  std::vector<Use> uses;  ///< None while it is withdrawn.
  bool is_qualified = false;
  std::vector<Rule> rules;

  [[nodiscard]] bool allows(Use use) const;
};

/// A name and a key that are trusted, whatever the dates in their certificate.
struct Anchor {
  /// Its constraints hold. One that is built in has only the two members after it.
  Bytes certificate;
  std::string_view name_in_hex;
  std::string_view key_in_hex;
  std::vector<Period> history;  ///< The newest first.

  // Of one from a list.
  std::string territory;
  std::string provider;

  /// One that has vouched for these at all times.
  [[nodiscard]] static Anchor of(Bytes certificate, std::vector<Use> uses);

  [[nodiscard]] bool is_listed() const { return !territory.empty(); }
  /// Null before its first.
  [[nodiscard]] const Period* period_at(Time time) const;
  /// For signatures, seals will do too: only the law tells them apart.
  [[nodiscard]] bool vouches_at(Time time, Use use) const;
  [[nodiscard]] bool ever_vouched(Use use) const;
};

}  // namespace belpic::trust
