#include "signing/signing.hpp"

#include <future>

#include <fcntl.h>
#include <sys/stat.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "online/http.hpp"
#include "signing/cms.hpp"
#include "base/draft.hpp"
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

bool is_pdf(const fs::path& name, const Descriptor& file) {
  return read_at(file, 0, 5) == "%PDF-" || ascii_upper(name.extension().string()) == ".PDF";
}

fs::path output_for(const Request& request, bool for_pdf) {
  const fs::path name = !for_pdf ? request.input.filename().string() + ".p7s"
                                 : (ascii_upper(request.input.extension().string()) == ".PDF"
                                        ? request.input.stem()
                                        : request.input.filename())
                                           .string() +
                                       "-signed.pdf";
  if (std::error_code absent; request.output && !is_directory(*request.output, absent)) {
    return *request.output;
  }
  return request.output.value_or(request.input.parent_path()) / name;
}

Descriptor open_ordinary(const fs::path& path) {
  Descriptor file = open_file(path, O_RDONLY | O_NONBLOCK);
  if (!S_ISREG(status_of(file).st_mode)) {
    throw Error(ErrorCode::bad_input, sentence("it is not an ordinary file"));
  }
  return file;
}

void require_in_date(const crypto::Certificate& certificate) {
  const auto now = std::chrono::system_clock::now();
  if (now > certificate.not_after) {
    throw Error(ErrorCode::bad_input, sentence("the signature certificate expired on {}",
                                               {iso_day(certificate.not_after)}));
  }
  if (now < certificate.not_before) {
    throw Error(ErrorCode::bad_input, sentence("the signature certificate is not valid before {}",
                                               {iso_day(certificate.not_before)}));
  }
}

/// One file on its way to a signature. Making it refuses all that can be refused.
class Job {
 public:
  Job(const Request& request, const Signatory& signatory)
      : request_(request),
        signatory_(signatory),
        input_(open_ordinary(request.input)),
        before_(status_of(input_)),
        is_pdf_(is_pdf(request.input, input_)),
        draft_(output_for(request, is_pdf_)) {
    require_in_date(signatory.certificate);
    if (request.timestamp_address && !online::is_web_address(*request.timestamp_address)) {
      throw Error(ErrorCode::bad_input,
                  sentence("{} is not an address that can be asked", {*request.timestamp_address}));
    }
    if (is_pdf_) {
      tail_ = append_signature(input_, request, room());
    } else if (request.field || request.stamp_page || request.reason) {
      throw Error(ErrorCode::bad_input,
                  sentence("--reason, --field and --stamp are for a PDF, and this is not one"));
    }
  }

  [[nodiscard]] const fs::path& output() const { return draft_.destination(); }

  Outcome run(const SignDigest& sign_digest, const Progress& progress) {
    const Bytes digest = digest_input(progress);
    Cms cms(signatory_, digest, is_pdf_ ? Cms::Profile::pades : Cms::Profile::cades);
    cms.set_signature(sign_digest(signatory_.hash(), cms.digest_to_sign()));
    Outcome outcome{output()};
    Bytes der = cms.der();
    if (request_.timestamp_address) {
      try {
        der = with_timestamp(cms);
      } catch (const Error& error) {
        outcome.timestamp_failure = error.what();
      }
    }
    if (is_pdf_) {
      draft_.write_at(size() + tail_.gap_start + 1, to_hex(der));
    } else {
      draft_.set_contents(text_of(der));
    }
    verify_draft(digest, der.size(), progress);
    draft_.publish();
    return outcome;
  }

 private:
  [[nodiscard]] std::uint64_t size() const { return static_cast<std::uint64_t>(before_.st_size); }

  [[nodiscard]] std::size_t room() const {
    return signatory_.certificate.der.size() + signatory_.authority.value_or(Bytes()).size() +
           room_for_signature + (request_.timestamp_address ? room_for_timestamp : 0);
  }

  /// It writes all that it can as well, so that a full disk shows before the PIN.
  Bytes digest_input(const Progress& progress) {
    crypto::Hasher hasher(signatory_.hash());
    for_each_part(input_, 0, size(), [&](std::uint64_t offset, std::string_view part) {
      const auto hash = [&] { hasher.update(view_of(part)); };
      if (is_pdf_) {
        auto hashing = std::async(std::launch::async, hash);
        draft_.write_at(offset, part);
        hashing.get();
      } else {
        hash();
      }
      progress(offset + part.size(), size());
    });
    const struct stat after = status_of(input_);
    if (after.st_size != before_.st_size || after.st_mtim.tv_sec != before_.st_mtim.tv_sec ||
        after.st_mtim.tv_nsec != before_.st_mtim.tv_nsec) {
      throw Error(ErrorCode::bad_input, sentence("it changed while it was being read"));
    }
    hasher.update(view_of(tail_.bytes).first(tail_.gap_start));
    hasher.update(view_of(tail_.bytes).subspan(tail_.gap_end));
    is_pdf_ ? draft_.write_at(size(), tail_.bytes) : draft_.set_contents(std::string(room(), ' '));
    return hasher.finish();
  }

  Bytes with_timestamp(Cms& cms) const {
    cms.add_timestamp(
        fetch_timestamp(*request_.timestamp_address, signatory_.hash(), cms.signature()));
    Bytes der = cms.der();
    if (is_pdf_ && der.size() > room()) {
      throw Error(ErrorCode::bad_input,
                  sentence("the timestamp is larger than the limit of 16 KiB"));
    }
    return der;
  }

  /// From what is on the disk, not from what we meant to write.
  void verify_draft(Bytes digest, std::size_t der_size, const Progress& progress) const {
    const Descriptor& file = draft_.file();
    if (is_pdf_) {
      crypto::Hasher hasher(signatory_.hash());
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
      throw Error(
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
  PdfTail tail_;
};

}  // namespace

crypto::Hash Signatory::hash() const {
  return std::holds_alternative<crypto::EcPublicKey>(certificate.public_key) ? crypto::Hash::sha384
                                                                             : crypto::Hash::sha256;
}

fs::path check(const Request& request, const Signatory& signatory) {
  return Job(request, signatory).output();
}

Outcome sign(const Request& request, const Signatory& signatory, const SignDigest& sign_digest,
             const Progress& progress) {
  return Job(request, signatory).run(sign_digest, progress);
}

}  // namespace belpic::signing
