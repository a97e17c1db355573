#include "signing/signing.hpp"

#include <future>

#include <sys/stat.h>

#include "base/bytes.hpp"
#include "base/draft.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "evidence/reading.hpp"
#include "online/http.hpp"
#include "signing/cms.hpp"
#include "signing/pdf_signature.hpp"
#include "signing/timestamp.hpp"

namespace belpic::signing {
namespace {

namespace fs = std::filesystem;

/// Beyond the certificates: for the attributes and the signature, and for a timestamp.
constexpr std::size_t room_for_signature = 3072;
constexpr std::size_t room_for_timestamp = 16384;

struct stat status_of(const Descriptor& file) {
  struct stat status {};
  fstat(file.get(), &status);
  return status;
}

Descriptor open_input(const Request& request) {
  return open_ordinary_file(request.contents != nullptr ? fs::path(path_of(*request.contents))
                                                        : request.input);
}

fs::path destination_of(const Request& request, bool for_pdf) {
  const fs::path name = !for_pdf
                            ? request.input.filename().string() + ".p7s"
                            : (evidence::has_name_of_pdf(request.input) ? request.input.stem()
                                                                        : request.input.filename())
                                      .string() +
                                  "-signed.pdf";
  if (std::error_code absent;
      request.output && request.output->has_filename() && !is_directory(*request.output, absent)) {
    return *request.output;
  }
  return request.output.value_or(request.input.parent_path()) / name;
}

void require_in_date(const crypto::Certificate& certificate) {
  const auto now = std::chrono::system_clock::now();
  if (now > certificate.not_after) {
    throw Failure(ErrorCode::bad_input, sentence("the signature certificate expired on {}",
                                                 {iso_day(certificate.not_after)}));
  }
  if (now < certificate.not_before) {
    throw Failure(ErrorCode::bad_input, sentence("the signature certificate is not valid before {}",
                                                 {iso_day(certificate.not_before)}));
  }
}

/// One file on its way to a signature. Making it refuses all that can be refused.
class Job {
 public:
  Job(const Request& request, const Signatory& signatory)
      : request_(request),
        signatory_(signatory),
        input_(open_input(request)),
        before_(status_of(input_)),
        is_pdf_(is_pdf(request.input, input_)),
        draft_(request.result != nullptr ? Draft(destination_of(request, is_pdf_), *request.result)
                                         : Draft(destination_of(request, is_pdf_))) {
    require_in_date(signatory.certificate);
    if (request.timestamp_address && !online::is_web_address(*request.timestamp_address)) {
      throw Failure(ErrorCode::bad_input,
                    sentence("{} is not an address that can be asked",
                             {online::without_password(*request.timestamp_address)}));
    }
    if (is_pdf_) {
      tail_ = append_signature(input_, request, signatory, room());
    } else if (request.field || request.stamp || request.reason) {
      throw Failure(ErrorCode::bad_input,
                    sentence("--reason, --field and --stamp are for a PDF, and this is not one"));
    }
  }

  [[nodiscard]] const Plan& plan() const { return tail_.plan; }

  Outcome run(const SignDigest& sign_digest, const Progress& progress) {
    const Bytes digest = digest_input(progress);
    Cms cms(signatory_, hash(), digest, is_pdf_ ? Cms::Profile::pades : Cms::Profile::cades);
    cms.set_signature(sign_digest(hash(), cms.digest_to_sign(), tail_.plan.notices));
    Outcome outcome{draft_.destination()};
    Bytes der = cms.der();
    if (request_.timestamp_address) {
      try {
        der = with_timestamp(cms);
      } catch (const Error& error) {
        if (tail_.terms.needs_timestamp) {
          throw Failure(error.code(),
                        sentence("the field demands a timestamp, so nothing was written: {}",
                                 {message_of(error)}));
        }
        outcome.timestamp_failure = message_of(error);
      }
    }
    if (is_pdf_) {
      draft_.write_at(size() + tail_.gap_start + 1, to_hex(der));
    } else {
      draft_.set_contents(text_of(der));
    }
    verify_draft(digest, der.size(), progress);
    if (request_.result == nullptr) {
      copy_permissions(input_, draft_.file());
      draft_.publish();
    }
    return outcome;
  }

 private:
  [[nodiscard]] crypto::Hash hash() const { return tail_.terms.hash; }
  [[nodiscard]] std::uint64_t size() const { return static_cast<std::uint64_t>(before_.st_size); }

  [[nodiscard]] std::size_t room() const {
    return signatory_.certificate.der.size() + signatory_.authority.value_or(Bytes()).size() +
           room_for_signature + (request_.timestamp_address ? room_for_timestamp : 0);
  }

  /// It writes all that it can as well, so that a full disk shows before the PIN.
  Bytes digest_input(const Progress& progress) {
    crypto::Hasher hasher(hash());
    for_each_part(input_, 0, size(), [&](std::uint64_t offset, std::string_view part) {
      const auto feed = [&] { hasher.update(view_of(part)); };
      if (is_pdf_) {
        auto hashing = std::async(std::launch::async, feed);
        draft_.write_at(offset, part);
        hashing.get();
      } else {
        feed();
      }
      progress(offset + part.size(), size());
    });
    const struct stat after = status_of(input_);
    if (after.st_size != before_.st_size || after.st_mtim.tv_sec != before_.st_mtim.tv_sec ||
        after.st_mtim.tv_nsec != before_.st_mtim.tv_nsec) {
      throw Failure(ErrorCode::bad_input, sentence("it changed while it was being read"));
    }
    hasher.update(view_of(tail_.bytes).first(tail_.gap_start));
    hasher.update(view_of(tail_.bytes).subspan(tail_.gap_end));
    is_pdf_ ? draft_.write_at(size(), tail_.bytes) : draft_.set_contents(std::string(room(), ' '));
    return hasher.finish();
  }

  Bytes with_timestamp(Cms& cms) const {
    cms.add_timestamp(fetch_timestamp(*request_.timestamp_address, cms.signature()));
    Bytes der = cms.der();
    if (is_pdf_ && der.size() > room()) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the timestamp is larger than the limit of 16 KiB"));
    }
    return der;
  }

  /// From what is on the disk, not from what we meant to write.
  void verify_draft(Bytes digest, std::size_t der_size, const Progress& progress) const {
    const Descriptor& file = draft_.file();
    if (is_pdf_) {
      crypto::Hasher hasher(hash());
      const auto add = [&](std::uint64_t offset, std::string_view part) {
        hasher.update(view_of(part));
        progress(std::min(offset + part.size(), size()), size());
      };
      for_each_part(file, 0, size() + tail_.gap_start, add);
      for_each_part(file, size() + tail_.gap_end, size() + tail_.bytes.size(), add);
      digest = hasher.finish();
      require_sound_pdf(file);
    }
    const Bytes der = is_pdf_ ? from_hex(read_at(file, size() + tail_.gap_start + 1, 2 * der_size))
                              : to_bytes(view_of(read_at(file, 0, der_size)));
    if (!Cms::holds(der, signatory_.certificate, digest)) {
      throw Failure(
          ErrorCode::card_failure,
          sentence("the card's signature does not match its certificate, so nothing was written"));
    }
  }

  const Request& request_;
  const Signatory& signatory_;
  Descriptor input_;
  struct stat before_;
  bool is_pdf_;
  Draft draft_;
  PdfTail tail_{.terms = {signatory_.usual_hash()}};
};

}  // namespace

crypto::Hash Signatory::usual_hash() const {
  return std::holds_alternative<crypto::EcPublicKey>(certificate.public_key) ? crypto::Hash::sha384
                                                                             : crypto::Hash::sha256;
}

bool is_pdf(const fs::path& name, const Descriptor& file) {
  return read_at(file, 0, 5) == "%PDF-" || evidence::has_name_of_pdf(name);
}

fs::path output_for(const Request& request) {
  return destination_of(request, is_pdf(request.input, open_input(request)));
}

Plan check(const Request& request, const Signatory& signatory) {
  return Job(request, signatory).plan();
}

Outcome sign(const Request& request, const Signatory& signatory, const SignDigest& sign_digest,
             const Progress& progress) {
  return Job(request, signatory).run(sign_digest, progress);
}

}  // namespace belpic::signing
