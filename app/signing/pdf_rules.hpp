#pragma once

#include "pdf/fields.hpp"
#include "pdf/permissions.hpp"
#include "signing/signing.hpp"

// What a document's author and its earlier signers allow. Each refusal is `bad_input`.
namespace belpic::signing {

class DocumentRules {
 public:
  /// A timestamp of the document changes nothing in it, so no lock forbids one.
  enum class Addition { signature, timestamp };

  /// Refuses a document that takes none at all.
  explicit DocumentRules(pdf::PdfDocument& document, Addition addition = Addition::signature);

  [[nodiscard]] const std::vector<pdf::FormField>& fields() const { return fields_; }
  [[nodiscard]] bool is_signed() const { return is_signed_; }
  [[nodiscard]] bool allows_new_stamp() const { return permissions_.allows_new_stamp(); }

  [[nodiscard]] bool allows_new_field() const { return may_add_field_ && free_name(); }
  /// Throws unless one is allowed.
  [[nodiscard]] std::string name_for_new_field() const;

  /// The empty signature fields that may be signed.
  [[nodiscard]] std::vector<pdf::FormField> open_fields() const;
  /// The one of those with this name. The refusal says why it is not among them.
  [[nodiscard]] pdf::FormField open_field(const std::string& name) const;

  /// Whom a signature in that field would keep from signing, if anybody.
  [[nodiscard]] std::optional<Message> notice_on_lock(const pdf::FormField& field) const;

  /// What looks forgotten: required fields that are empty, and a signature field passed over.
  [[nodiscard]] Notices notices_on_gaps(bool adds_field) const;

 private:
  /// Empty if a lock covers fields that are yet to come, as pyHanko and the EU's DSS read it.
  [[nodiscard]] std::optional<std::string> free_name() const;
  [[nodiscard]] std::optional<Message> obstacle_to(const pdf::FormField& field) const;

  std::vector<pdf::FormField> fields_;
  pdf::Permissions permissions_;
  bool is_signed_ = false;
  bool may_add_field_ = true;
};

/// Throws, with the one way out that a signer has: another copy from the sender.
[[noreturn]] void refuse_as_locked(const Message& why);

/// The value of /Reference that puts the field's /Lock into force. Empty if it has none.
[[nodiscard]] std::optional<std::string> lock_reference(pdf::PdfDocument& document,
                                                        const pdf::FormField& field);

}  // namespace belpic::signing
