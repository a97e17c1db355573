#include "evidence/revocation_list.hpp"

#include <algorithm>

#include "base/bytes.hpp"

namespace belpic::evidence {
namespace {

constexpr const char* issuing_distribution_point = "2.5.29.28";
constexpr const char* delta_indicator = "2.5.29.27";
constexpr const char* expired_certificates_on_list = "2.5.29.60";

std::chrono::sys_seconds required_time(const BerValue& value) {
  const auto time = time_in(value);
  if (!time) {
    throw Malformed();
  }
  return *time;
}

/// Empty for one that only takes a suspension back.
std::optional<crypto::Standing> standing_in(ByteView der, std::chrono::sys_seconds made) {
  const auto entry = crypto::decoded<X509_REVOKED_free>(d2i_X509_REVOKED, der);
  if (!entry || ASN1_TIME_check(X509_REVOKED_get0_revocationDate(entry.get())) != 1) {
    throw Malformed();
  }
  const Owned<ASN1_ENUMERATED, ASN1_ENUMERATED_free> stated(static_cast<ASN1_ENUMERATED*>(
      X509_REVOKED_get_ext_d2i(entry.get(), NID_crl_reason, nullptr, nullptr)));
  const long reason = stated ? ASN1_ENUMERATED_get(stated.get()) : CRL_REASON_NONE;
  return reason == CRL_REASON_REMOVE_FROM_CRL
             ? std::nullopt
             : std::optional(crypto::Standing::withdrawn(
                   reason, crypto::to_time(X509_REVOKED_get0_revocationDate(entry.get())), made));
}

bool share_a_name(const DIST_POINT_NAME* one, const DIST_POINT_NAME* other) {
  constexpr int full_name = 0;
  if (other == nullptr || one->type != full_name || other->type != full_name) {
    return false;
  }
  for (int ours = 0; ours < sk_GENERAL_NAME_num(one->name.fullname); ++ours) {
    for (int theirs = 0; theirs < sk_GENERAL_NAME_num(other->name.fullname); ++theirs) {
      if (GENERAL_NAME_cmp(sk_GENERAL_NAME_value(one->name.fullname, ours),
                           sk_GENERAL_NAME_value(other->name.fullname, theirs)) == 0) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace

RevocationList::RevocationList(ByteView der) {
  BerReader outer = BerReader(der).enter(Tag::sequence);
  const BerValue body = outer.next(Tag::sequence);
  signed_part_ = body.whole;
  algorithm_ = outer.next(Tag::sequence).whole;
  signature_ = outer.next(Tag::bit_string).whole;
  BerReader fields(body.contents);
  fields.next_if(Tag::integer);
  fields.next(Tag::sequence);
  issuer_ = crypto::decoded<X509_NAME_free>(d2i_X509_NAME, fields.next().whole);
  made_ = required_time(fields.next());
  auto next = fields.next_if(Tag::utc_time);
  next = next ? next : fields.next_if(Tag::generalized_time);
  next_update_ = (next ? time_in(*next) : std::nullopt).value_or(made_ + std::chrono::days(1));
  const auto list = fields.next_if(Tag::sequence);
  for (BerReader entries(list ? list->contents : ByteView()); !entries.at_end();) {
    const BerValue entry = entries.next(Tag::sequence);
    entries_.push_back(
        {crypto::without_leading_zeros(BerReader(entry.contents).next(Tag::integer).contents),
         entry.whole});
  }
  if (const auto extensions = fields.next_if(der::constructed_context(0))) {
    read_extensions(extensions->contents);
  }
  if (!issuer_ || !fields.at_end()) {
    throw Malformed();
  }
}

void RevocationList::read_extensions(ByteView der) {
  for (const BerValue& extension : BerReader(der).enter(Tag::sequence).all()) {
    BerReader parts(extension.contents);
    const std::string name = dotted(parts.next());
    const auto critical = parts.next_if(Tag::boolean);
    const ByteView value = parts.next(Tag::octet_string).contents;
    if (name == issuing_distribution_point) {
      scope_ = crypto::decoded<ISSUING_DIST_POINT_free>(d2i_ISSUING_DIST_POINT, value);
      is_partial_ = is_partial_ || !scope_;
    } else if (name == expired_certificates_on_list) {
      remembers_since_ = time_in(BerReader(value).next());
    } else if (name == delta_indicator || (critical && !all_zero(critical->contents))) {
      is_partial_ = true;
    }
  }
}

std::optional<crypto::Standing> RevocationList::standing_of(const crypto::LazyCertificate& subject,
                                                            const crypto::Issuer& issuer) const {
  if (X509_NAME_cmp(issuer_.get(), subject.issuer()) != 0 || !is_signed_by(issuer)) {
    return std::nullopt;
  }
  const auto entry = std::ranges::find(entries_, text_of(subject.serial_number()),
                                       [](const Entry& one) { return text_of(one.serial_number); });
  if (entry != entries_.end()) {
    return standing_in(entry->whole, made_);
  }
  return !is_partial_ && has_in_scope(*subject.decoded())
             ? std::optional(crypto::Standing{.as_of = made_, .remembers_since = remembers_since_})
             : std::nullopt;
}

bool RevocationList::is_signed_by(const crypto::Issuer& issuer) const {
  const auto [place, is_new] =
      is_signed_by_key_.try_emplace(std::string(text_of(issuer.key_bits())));
  if (is_new) {
    const auto algorithm = crypto::decoded<X509_ALGOR_free>(d2i_X509_ALGOR, algorithm_);
    const auto signature = crypto::decoded<ASN1_BIT_STRING_free>(d2i_ASN1_BIT_STRING, signature_);
    const auto body = crypto::decoded<ASN1_TYPE_free>(d2i_ASN1_TYPE, signed_part_);
    place->second =
        algorithm && signature && body &&
        ASN1_item_verify_ex(ASN1_ITEM_rptr(ASN1_ANY), algorithm.get(), signature.get(), body.get(),
                            nullptr, X509_PUBKEY_get0(issuer.key), crypto::library(), nullptr) == 1;
  }
  return place->second;
}

bool RevocationList::has_in_scope(X509& subject) const {
  if (!scope_) {
    return true;
  }
  const bool is_authority = X509_check_ca(&subject) != 0;
  if (scope_->onlysomereasons != nullptr || scope_->onlyattr > 0 ||
      (is_authority ? scope_->onlyuser : scope_->onlyCA) > 0) {
    return false;
  }
  const Owned<CRL_DIST_POINTS, CRL_DIST_POINTS_free> points(static_cast<CRL_DIST_POINTS*>(
      X509_get_ext_d2i(&subject, NID_crl_distribution_points, nullptr, nullptr)));
  bool is_named = scope_->distpoint == nullptr;
  for (int index = 0; !is_named && index < sk_DIST_POINT_num(points.get()); ++index) {
    is_named = share_a_name(scope_->distpoint, sk_DIST_POINT_value(points.get(), index)->distpoint);
  }
  return is_named;
}

}  // namespace belpic::evidence
