#include "inquiry/inquiry.hpp"

#include <thread>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "base/time_text.hpp"
#include "crypto/encoding.hpp"
#include "evidence/revocation_list.hpp"
#include "inquiry/revocation_cache.hpp"
#include "online/ocsp.hpp"

namespace belpic::inquiry {
namespace {

using crypto::Standing;

constexpr std::chrono::seconds patience_for_list{60};
constexpr std::chrono::seconds patience_for_all{120};
constexpr int most_rounds = 4;
constexpr std::chrono::minutes slack_for_clocks{5};
/// Many issuers make their answers days ahead, and say until when they stand.
constexpr std::chrono::days longest_answer_life{10};

std::vector<std::string> list_addresses_of(const X509& subject) {
  constexpr int full_name = 0;
  const Owned<CRL_DIST_POINTS, CRL_DIST_POINTS_free> points(static_cast<CRL_DIST_POINTS*>(
      X509_get_ext_d2i(&subject, NID_crl_distribution_points, nullptr, nullptr)));
  std::vector<std::string> addresses;
  for (int index = 0; index < sk_DIST_POINT_num(points.get()); ++index) {
    const DIST_POINT_NAME* const point = sk_DIST_POINT_value(points.get(), index)->distpoint;
    const GENERAL_NAMES* const names =
        point != nullptr && point->type == full_name ? point->name.fullname : nullptr;
    for (int place = 0; place < sk_GENERAL_NAME_num(names); ++place) {
      if (const GENERAL_NAME* const name = sk_GENERAL_NAME_value(names, place);
          name->type == GEN_URI) {
        addresses.emplace_back(text_of(crypto::bytes_in(name->d.uniformResourceIdentifier)));
      }
    }
  }
  return online::worth_asking(addresses);
}

/// Some issuers publish theirs as PEM.
Bytes as_der(Bytes list) {
  const std::string_view text = trimmed(text_of(list));
  if (!text.starts_with("-----BEGIN")) {
    return list;
  }
  const std::string_view body = text.substr(std::min(text.find('\n'), text.size()));
  return crypto::from_base64(body.substr(0, body.find('-'))).value_or(Bytes());
}

struct ListWord {
  Standing standing;
  verifying::Time until;

  [[nodiscard]] bool is_current() const {
    return present_second() <= until && standing.as_of <= present_second() + slack_for_clocks;
  }
};

/// Empty unless it is the issuer's list, and about such certificates.
std::optional<ListWord> word_of(ByteView der, const crypto::LazyCertificate& subject,
                                const crypto::Issuer& issuer) try {
  const evidence::RevocationList list(der);
  const auto standing = list.standing_of(subject, issuer);
  return standing ? std::optional(ListWord{*standing, list.next_update()}) : std::nullopt;
} catch (const evidence::Malformed&) {
  return std::nullopt;
}

}  // namespace

verifying::Reply Inquiry::about(const crypto::LazyCertificate& subject,
                                const crypto::Issuer& issuer,
                                std::optional<verifying::Time> after) {
  verifying::Reply reply;
  const auto attempt = [&reply](const std::function<void()>& ask) {
    try {
      if (!reply.standing) {
        ask();
      }
    } catch (const Error& error) {
      reply.failure = reply.failure.empty() ? message_of(error) : reply.failure;
    }
  };
  attempt([&] { ask_responders(subject, issuer, after, reply); });
  for (const std::string& address : list_addresses_of(*subject.decoded())) {
    attempt([&] { ask_for_list(address, subject, issuer, after, reply); });
  }
  reply.asked_at = present_second();
  reply.was_asked = reply.standing || !reply.failure.empty();
  reply.failure =
      reply.failure.empty() ? sentence("the certificate names no responder to ask") : reply.failure;
  return reply;
}

Bytes Inquiry::send(const online::Request& request) {
  if (const auto known = failures_.find(request.address); known != failures_.end()) {
    throw Failure(known->second);
  }
  if (std::chrono::steady_clock::now() > start_ + patience_for_all) {
    throw Failure(ErrorCode::system,
                  sentence("{} did not answer within {} seconds",
                           {sentence("the issuer"), std::to_string(patience_for_all.count())}));
  }
  try {
    return online::send(request);
  } catch (const Error& error) {
    failures_.emplace(request.address, error);
    throw;
  }
}

// Belgium's answers are made on demand, and can fall in the very second of a timestamp.
void Inquiry::ask_responders(const crypto::LazyCertificate& subject, const crypto::Issuer& issuer,
                             std::optional<verifying::Time> after, verifying::Reply& reply) {
  for (int round = 0; round < most_rounds; ++round) {
    Bytes answer;
    reply.standing =
        online::ask_about(*subject.decoded(), issuer, longest_answer_life,
                          [&](const online::Request& request) { return answer = send(request); });
    reply.proof = std::move(answer);
    if (!reply.standing || !after || *after < reply.standing->as_of ||
        reply.standing->as_of + std::chrono::seconds(most_rounds) < *after) {
      return;
    }
    // The clock that stamps answers may be a tick behind ours.
    std::this_thread::sleep_until(present_second() + std::chrono::milliseconds(1010));
  }
}

void Inquiry::ask_for_list(const std::string& address, const crypto::LazyCertificate& subject,
                           const crypto::Issuer& issuer, std::optional<verifying::Time> after,
                           verifying::Reply& reply) {
  Bytes list = revocation_cache::read(address).value_or(Bytes());
  auto word = word_of(list, subject, issuer);
  const auto is_revoked = [&word] { return word->standing.kind == Standing::Kind::revoked; };
  if (!word || !(is_revoked() || (word->is_current() && after < word->standing.as_of))) {
    list = as_der(send({.address = address,
                        .patience = patience_for_list,
                        .max_size = revocation_cache::max_list_size}));
    word = word_of(list, subject, issuer);
    if (!word) {
      throw Failure(
          ErrorCode::bad_input,
          sentence(
              "the list of revoked certificates is damaged, not the issuer's, or about others"));
    }
    if (word->is_current()) {
      revocation_cache::write(address, list, word->until);
    } else if (!is_revoked()) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the answer is out of date, or this computer's clock is wrong"));
    }
  }
  reply = {.standing = word->standing, .proof = std::move(list), .is_by_list = true};
}

verifying::Replies ask_issuers(const evidence::Evidence& evidence, const trust::Trust& trust) {
  const crypto::ErrorMark mark;
  Inquiry inquiry;
  verifying::Replies replies;
  for (const auto& [certificate, issuer] : verifying::questions_on(evidence, trust)) {
    replies[certificate] = inquiry.about(*certificate, issuer);
    replies[certificate].proof = {};  // A list can be large, and a check does not keep it.
  }
  return replies;
}

}  // namespace belpic::inquiry
