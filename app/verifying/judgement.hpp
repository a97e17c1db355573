#pragma once

#include <array>
#include <chrono>

#include "evidence/difference.hpp"
#include "trust/qualification.hpp"
#include "verifying/finding.hpp"

// What a file's signatures prove. Whatever was not understood or not checked is never `ok`.
namespace belpic::verifying {

using Time = std::chrono::sys_seconds;

/// As a certificate states it. What it lacks is empty.
struct Person {
  std::string name;
  std::string organisation;
  std::string national_number;
  std::string issuer;
  std::string country;
};

struct SigningTime {
  Time when;
  /// The trusted service that proves it. Empty for a mere claim.
  std::optional<std::string> proven_by;
};

struct JudgedTimestamp {
  std::optional<Time> time;
  std::optional<Person> service;
  Finding proof;  ///< It holds if the time is proven.
  trust::Qualification qualification;
  Time good_until;  ///< When its service's certificate ends.
};

/// The EU's baseline levels, by what can be confirmed from the file alone: the signature; its time
/// too; that it was not revoked by then; and a further timestamp over all that.
enum class Level { basic, timestamped, long_term, archived };

/// `B-B`, `B-T`, `B-LT` or `B-LTA`.
[[nodiscard]] const char* name_of(Level level);

struct Durability {
  Level level = Level::basic;
  /// Of a valid one. A basic one also ends when its certificate is revoked.
  std::optional<Time> until;
};

/// One thing that a person would see, or should know, of what came after a signature.
struct Change {
  Finding finding;
  int page = 0;  ///< 0 if it is on none.
  std::optional<std::string> field;
  int further_pages = 0;  ///< Of a run that starts at `page`.
};

struct Checks {
  Finding integrity;
  Finding changes;
  Finding strength;
  Finding issuer;
  Finding validity;
  Finding revocation;

  [[nodiscard]] std::array<std::pair<const char*, const Finding*>, 6> named() const {
    return {{{"integrity", &integrity},
             {"changes", &changes},
             {"strength", &strength},
             {"issuer", &issuer},
             {"validity", &validity},
             {"revocation", &revocation}}};
  }

  /// Of equally grave ones, that which a person must hear first.
  [[nodiscard]] const Finding& worst() const;
};

struct JudgedSignature {
  bool is_timestamp = false;
  std::optional<std::string> field;
  std::optional<Person> signer;
  std::optional<SigningTime> time;
  std::string stated_reason;
  Checks checks;
  Durability durability;
  trust::Qualification qualification;
  std::vector<JudgedTimestamp> timestamps;  ///< Its own; for a timestamp, itself.
  std::vector<Change> changes;              ///< The worst first.
  std::vector<evidence::PageLook> looks;
  // As in the evidence.
  std::vector<int> page_origins;
  std::optional<std::size_t> countersigns;
  std::optional<std::size_t> within;

  [[nodiscard]] Verdict verdict() const { return checks.worst().verdict; }
  /// A timestamp that proves no time takes nothing away, as long as it is intact.
  [[nodiscard]] const Finding& weight_on_file() const;
};

struct Judgement {
  Finding summary;  ///< What decides the verdict.
  std::vector<JudgedSignature> signatures;
  bool is_detached = false;
  bool is_readable = true;
  /// Whether the EU's lists are absent, a week old or without the issuer's country, so that getting
  /// them may tell more.
  bool needs_lists = true;
  std::vector<Message> trust_problems;

  [[nodiscard]] Verdict verdict() const { return summary.verdict; }
  /// The lowest level and the earliest end among its signers.
  [[nodiscard]] Durability durability() const;
  [[nodiscard]] bool is_verified() const { return verdict() == Verdict::valid; }
};

}  // namespace belpic::verifying
