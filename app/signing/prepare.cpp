#include <algorithm>
#include <future>

#include <sys/stat.h>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "evidence/reading.hpp"
#include "online/address.hpp"
#include "signing/pdf_signature.hpp"
#include "signing/steps.hpp"
#include "signing/timestamp.hpp"

namespace belpic::signing {
namespace {

namespace fs = std::filesystem;

/// Beyond the certificates: for the attributes and the signature.
constexpr std::size_t room_for_signature = 3072;

/// It is one line of the stamp, which must still fit across a page.
constexpr std::size_t max_role_size = 120;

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

bool is_office_document(const fs::path& name) {
  return std::ranges::count(
             split(".DOC .DOCX .DOCM .RTF .XLS .XLSX .XLSM .PPT .PPTX .ODT .ODS .ODP .ODG", " "),
             ascii_upper(name.extension().string())) != 0;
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

/// Making it refuses all that can be refused without reading the whole file.
class Preparation {
 public:
  Preparation(const Request& request, const Signatory& signatory)
      : request_(request),
        signatory_(signatory),
        input_(open_input(request)),
        before_(status_of(input_)),
        is_pdf_(is_pdf(request.input, input_)),
        draft_(request.result != nullptr
                   ? std::make_unique<Draft>(destination_of(request, is_pdf_), *request.result)
                   : std::make_unique<Draft>(destination_of(request, is_pdf_))) {
    require_in_date(signatory.certificate);
    if (request.timestamp_address && !online::is_web_address(*request.timestamp_address)) {
      throw Failure(ErrorCode::bad_input,
                    sentence("{} is not an address that can be asked",
                             {online::without_password(*request.timestamp_address)}));
    }
    if (request.role && request.role->size() > max_role_size) {
      throw Failure(ErrorCode::bad_input,
                    sentence("the capacity is longer than the limit of {} bytes",
                             {std::to_string(max_role_size)}));
    }
    if (is_pdf_) {
      tail_ = append_signature(input_, request, signatory, room());
    } else if (request.role || request.picture) {
      throw Failure(ErrorCode::bad_input,
                    sentence("--role and --picture are for a PDF, and this is not one"));
    } else if (request.field || request.stamp || request.reason) {
      throw Failure(ErrorCode::bad_input,
                    sentence("--reason, --field and --stamp are for a PDF, and this is not one"));
    } else if (is_office_document(request.input)) {
      tail_.plan.notices.push_back(
          sentence("its signature becomes the separate file {}, which Word and LibreOffice do not "
                   "show; send the two together, or sign a PDF of it instead",
                   {draft_->destination().filename()}));
    }
  }

  [[nodiscard]] const Plan& plan() const { return tail_.plan; }

  Prepared run(const Progress& progress) && {
    const Bytes digest = digest_input(progress);
    if (request_.result == nullptr) {
      copy_permissions(input_, draft_->file());
    }
    return {std::move(draft_),
            tail_.plan,
            is_pdf_ ? std::optional(Prepared::Gap{size() + tail_.gap_start, size() + tail_.gap_end})
                    : std::nullopt,
            digest,
            Cms(signatory_, tail_.terms.hash, digest,
                is_pdf_ ? Cms::Profile::pades : Cms::Profile::cades),
            tail_.terms.needs_timestamp,
            request_.password,
            std::move(input_)};
  }

 private:
  [[nodiscard]] std::uint64_t size() const { return static_cast<std::uint64_t>(before_.st_size); }

  [[nodiscard]] std::size_t room() const {
    return signatory_.certificate.der.size() + signatory_.authority.value_or(Bytes()).size() +
           room_for_signature + (request_.timestamp_address ? room_for_timestamp : 0);
  }

  /// It writes all that it can as well, so that a full disk shows before the PIN.
  Bytes digest_input(const Progress& progress) {
    crypto::Hasher hasher(tail_.terms.hash);
    for_each_part(input_, 0, size(), [&](std::uint64_t offset, std::string_view part) {
      const auto feed = [&] { hasher.update(view_of(part)); };
      if (is_pdf_) {
        auto hashing = std::async(std::launch::async, feed);
        draft_->write_at(offset, part);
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
    is_pdf_ ? draft_->write_at(size(), tail_.bytes)
            : draft_->set_contents(std::string(room(), ' '));
    return hasher.finish();
  }

  const Request& request_;
  const Signatory& signatory_;
  Descriptor input_;
  struct stat before_;
  bool is_pdf_;
  std::unique_ptr<Draft> draft_;
  PdfTail tail_{.terms = {signatory_.usual_hash()}};
};

}  // namespace

bool is_pdf(const fs::path& name, const Descriptor& file) {
  return read_at(file, 0, 5) == "%PDF-" || evidence::has_name_of_pdf(name);
}

fs::path output_for(const Request& request) {
  return destination_of(request, is_pdf(request.input, open_input(request)));
}

Plan check(const Request& request, const Signatory& signatory) {
  return Preparation(request, signatory).plan();
}

Prepared prepare(const Request& request, const Signatory& signatory, const Progress& progress) {
  return Preparation(request, signatory).run(progress);
}

}  // namespace belpic::signing
