#include "evidence/validation_data.hpp"

#include "base/bytes.hpp"
#include "evidence/revocation_list.hpp"
#include "evidence/signed_data.hpp"
#include "online/ocsp_answer.hpp"

namespace belpic::evidence {
namespace {

constexpr std::size_t max_validation_items = 10'000;

enum class DataKind { list, answer, refusal };

DataKind kind_of(ByteView der) {
  const BerValue first = BerReader(der).enter(Tag::sequence).next();
  if (first.tag == Tag::enumerated) {
    return all_zero(first.contents) ? DataKind::answer : DataKind::refusal;
  }
  const Tag inner = BerReader(first.contents).next().tag;
  return inner == Tag::integer || inner == Tag::sequence ? DataKind::list : DataKind::answer;
}

}  // namespace

struct ValidationData::Item {
  Bytes der;
  std::optional<RevocationList> list;
  bool is_answer = false;
  std::optional<online::OcspAnswer> answer;  ///< Once it is needed.
};

ValidationData::ValidationData() = default;
ValidationData::ValidationData(ValidationData&&) noexcept = default;
ValidationData& ValidationData::operator=(ValidationData&&) noexcept = default;
ValidationData::~ValidationData() = default;

void ValidationData::add_certificate(ByteView der) {
  certificates_.add(der);
  require_room();
}

void ValidationData::add_revocation_data(Bytes der) {
  if (der.empty() || known_.contains(text_of(der))) {
    return;
  }
  Item& item = *items_.emplace_back(std::make_unique<Item>(Item{std::move(der)}));
  known_.insert(text_of(item.der));
  require_room();
  try {
    const DataKind kind = kind_of(item.der);
    item.is_answer = kind == DataKind::answer;
    if (kind == DataKind::list) {
      item.list.emplace(item.der);
    }
  } catch (const Malformed&) {
    note_unreadable_item();
  }
}

void ValidationData::add_from(const SignedData& data) try {
  for (const BerValue& certificate : data.certificates) {
    add_certificate(certificate.whole);
  }
  for (const BerValue& value : data.revocation_data) {
    // Anything but a CRL comes after the name of its format (RFC 5940).
    BerReader other(value.contents);
    add_revocation_data(
        to_bytes(other.next_if(Tag::object_identifier) ? other.next().whole : value.whole));
  }
} catch (const Malformed&) {
  note_unreadable_item();
}

void ValidationData::add_from(const SignerInfo& signer) try {
  // Adobe's attribute and ETSI's are both a sequence of tagged lists, of which the third is
  // private.
  for (const char* const type : {oid::adobe_revocation_values, oid::revocation_values}) {
    for (const BerValue& value : signer.attributes(type)) {
      for (const BerValue& list : BerReader(value.contents).all()) {
        if (list.tag != der::constructed_context(2)) {
          for (const BerValue& item : BerReader(list.contents).enter(Tag::sequence).all()) {
            add_revocation_data(to_bytes(item.whole));
          }
        }
      }
    }
  }
  for (const BerValue& value : signer.attributes(oid::certificate_values)) {
    for (const BerValue& certificate : BerReader(value.contents).all()) {
      add_certificate(certificate.whole);
    }
  }
} catch (const Malformed&) {
  note_unreadable_item();
}

ValidationData::Statements ValidationData::about(const crypto::LazyCertificate& subject,
                                                 const crypto::Issuer& issuer) const {
  Statements found{.is_incomplete = has_unreadable_item_};
  const auto keep = [&found](const std::optional<crypto::Standing>& standing) {
    if (standing) {
      found.standings.push_back(*standing);
    }
  };
  const auto read_answer = [&](Item& item) {
    item.answer = item.answer ? item.answer : online::OcspAnswer::parse(item.der, responders_);
    if (!item.answer) {
      throw Malformed();
    }
    const auto statements = item.answer->about(*subject.decoded(), issuer);
    if (!statements.empty() && item.answer->is_signed_for(issuer, certificates_)) {
      for (const auto& statement : statements) {
        keep(statement.standing);
      }
    }
  };
  for (const std::unique_ptr<Item>& item : items_) {
    try {
      if (item->list) {
        keep(item->list->standing_of(subject, issuer));
      } else if (item->is_answer && text_of(item->der).find(text_of(subject.serial_number())) !=
                                        std::string_view::npos) {
        read_answer(*item);
      }
    } catch (const Error&) {
      found.is_incomplete = true;
    }
  }
  return found;
}

void ValidationData::require_room() const {
  if (items_.size() + certificates_.all().size() > max_validation_items) {
    throw PastLimit(sentence("it has more than the limit of {} certificates or answers",
                             {std::to_string(max_validation_items)}));
  }
}

}  // namespace belpic::evidence
