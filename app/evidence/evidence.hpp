#pragma once

#include "base/file.hpp"
#include "evidence/difference.hpp"
#include "evidence/validation_data.hpp"
#include "pdf/permissions.hpp"

// A signed file as values: what is so, and not what it proves.
namespace belpic::evidence {

using Time = std::chrono::sys_seconds;

inline constexpr std::size_t max_signatures = 256;

enum class Integrity {
  intact,
  altered,
  not_by_its_certificate,
  signs_other_content,
  covers_only_part,
  damaged,
  // No check could be made:
  cut_short,
  lacks_certificate,
  unknown_algorithm,
  unknown_format,
  unreadable_content  ///< It stands for whatever signatures are in there.
};

struct Algorithms {
  enum class Key { unknown, rsa, elliptic, edwards };

  /// The weakest that the signature relies on. No bits if it is not known.
  std::string hash;
  int hash_bits = 0;
  Key key = Key::unknown;
  int key_bits = 0;
};

/// One use of a key, by a person or a timestamp service.
struct Signer {
  Integrity integrity = Integrity::damaged;
  crypto::SharedCertificate certificate;  ///< Null if the file lacks it.
  Algorithms algorithms;
};

struct Timestamp {
  Signer service;
  std::optional<Time> time;  ///< Empty if it is damaged.
};

/// A file from its start to `end`, but for a gap that holds the signature.
struct Coverage {
  std::uint64_t end = 0;
  std::uint64_t gap_start = 0;
  std::uint64_t gap_end = 0;
  /// What a CMS holds, or came with. Null for the file that was read.
  std::shared_ptr<const Descriptor> file;
  std::uint64_t origin = 0;  ///< Where all three count from, if bytes were put before the file.
};

/// What a file has besides the bytes that a signature covers.
struct Aftermath {
  enum class Extra {
    updates,
    damage,  ///< Programs would have to repair the file.
    cut_end,
    stray_bytes,
    text_around_armour,
    other_document
  };

  std::set<Extra> extras;
  std::vector<Difference> differences;
  std::vector<PageLook> looks;
  /// For each page, the number that it had, or 0 if it is new. Empty if nothing was compared.
  std::vector<int> page_origins;
};

using Extra = Aftermath::Extra;

struct Signature {
  bool is_timestamp = false;  ///< Of a whole document.
  Signer signer;
  std::optional<Time> stated_time;
  std::vector<Timestamp> timestamps;  ///< Of this signature alone.
  std::optional<Coverage> coverage;   ///< Empty if it is not known.
  Aftermath aftermath;
  // Each is the index of another signature.
  std::optional<std::size_t> countersigns;
  std::optional<std::size_t> within;  ///< The first signer of the CMS whose content has this one.

  // In a PDF.
  std::optional<std::string> field;
  std::string format;
  std::string stated_reason;
  pdf::Restrictions restrictions;  ///< A certification only if the catalogue names it so.
};

struct Evidence {
  /// Why nothing could be read, where the person can do something about it.
  enum class Obstacle { needs_password, wrong_password, needs_content, cut_short };

  /// The file's own in signing order, then counter-signatures, then those of its content.
  std::vector<Signature> signatures;
  ValidationData validation_data;
  bool is_cut_short = false;
  bool is_detached = false;
  std::optional<Obstacle> obstacle;
};

}  // namespace belpic::evidence
