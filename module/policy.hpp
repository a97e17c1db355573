#pragma once

namespace belpic::module {

/// All in which the two modules differ.
struct Policy {
  /// The program need not log in: keys show at once, and the module asks for the PIN itself.
  bool asks_for_pin = false;
  /// `CKA_ID` is a native long rather than the card's byte.
  bool has_long_ids = false;
  /// The chip's own key is an object, the register's certificate only a data object, and a profile
  /// is found only by its label.
  bool has_objects_of_eid_mw = false;
  /// MD5 and RIPEMD-160.
  bool has_old_digests = false;
  /// Programs that were tested with eid-mw only may leave a mechanism's parameter uninitialised.
  bool ignores_stray_parameters = false;
  /// A second login and a PIN change in a read-only session work, and the session of a removed card
  /// says so until it is closed.
  bool has_sessions_of_eid_mw = false;
  /// The token is write-protected, the exported `C_GetInfo` is that of 2.40, and a caller's mutex
  /// callbacks are accepted alone, though never used.
  bool has_manners_of_eid_mw = false;
  /// The library of eid-mw's viewer refuses a module older than 4.2.
  bool has_version_of_eid_mw = false;
};

/// Each module links one of the two files that define it.
extern const Policy policy;

}  // namespace belpic::module
