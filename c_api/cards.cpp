#include "c_api/boundary.hpp"
#include "report/copies.hpp"
#include "report/json.hpp"
#include "report/proof_file.hpp"

namespace belpic::c_api {
namespace {

std::optional<library::Challenge> challenge_of(const char* nonce, const char* origin,
                                               bool is_needed) {
  if (nonce != nullptr && origin != nullptr) {
    return library::Challenge(nonce, origin);
  }
  // A server that lost its nonce must not get the weaker checks of a copy.
  if (nonce != nullptr || origin != nullptr || is_needed) {
    throw_bad_argument("the challenge or the origin");
  }
  return std::nullopt;
}

std::string read_source(report::Source& source, const char* trust_file, const char* nonce,
                        const char* origin, unsigned flags) {
  if (flags > (unsigned{BELPIC_ONLINE} | BELPIC_WITH_PHOTO | BELPIC_WITH_PROOF)) {
    throw_bad_argument("one of the flags");
  }
  const bool with_proof = (flags & BELPIC_WITH_PROOF) != 0;
  const auto challenge = challenge_of(nonce, origin, with_proof);
  const auto roots =
      trust_file != nullptr ? Certificate::load(trust_file) : std::vector<Certificate>();
  report::Reading reading = read_everything(source, roots, challenge);
  if ((flags & BELPIC_ONLINE) != 0) {
    reading.checks.push_back(CardInternals::check_revocation(source.card, roots));
  }
  report::Record record = record_of(report_on(reading));
  if ((flags & BELPIC_WITH_PHOTO) != 0) {
    record["photo"] = report::record_of(reading.photo);
  }
  if (with_proof) {
    record["proof"] = reading.proof ? report::record_of(*reading.proof) : report::Record();
  }
  return json_text(record, report::JsonLayout::indented);
}

Card card_in(const char* reader, int wait_ms) {
  const std::string_view wanted = reader != nullptr ? reader : "";
  if (wait_ms == 0) {
    return Card::open(wanted);
  }
  return Card::wait(wanted,
                    wait_ms < 0 ? std::nullopt : std::optional(std::chrono::milliseconds(wait_ms)));
}

}  // namespace
}  // namespace belpic::c_api

using namespace belpic;

belpic_status belpic_readers(char** text) {
  return c_api::answer(text, [] {
    return json_text(report::record_of(list_readers()), report::JsonLayout::indented);
  });
}

belpic_status belpic_open_card(const char* reader, int wait_ms, belpic_card** card, char** text) {
  return c_api::open_handle(card, text,
                            [&] { return report::Source{c_api::card_in(reader, wait_ms)}; });
}

belpic_status belpic_open_file(const char* path, belpic_card** card, char** text) {
  return c_api::open_handle(card, text, [&] {
    if (path == nullptr) {
      c_api::throw_bad_argument("the path");
    }
    return report::open_copy(path);
  });
}

belpic_status belpic_open_proof(const void* proof, size_t size, belpic_card** card, char** text) {
  return c_api::open_handle(card, text, [&] {
    return report::source_of(report::parse_proof(c_api::bytes_at(proof, size)));
  });
}

int belpic_is_present(belpic_card* card) {
  bool is_present = false;
  c_api::with_handle<report::Source>(card, nullptr, [&](report::Source& source) {
    is_present = source.card.is_present();
    return std::string();
  });
  return is_present ? 1 : 0;
}

belpic_status belpic_read(belpic_card* card, const char* trust_file, const char* challenge,
                          const char* origin, int flags, char** text) {
  return c_api::with_handle<report::Source>(card, text, [&](report::Source& source) {
    return c_api::read_source(source, trust_file, challenge, origin, static_cast<unsigned>(flags));
  });
}
