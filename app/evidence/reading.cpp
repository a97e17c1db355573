#include "evidence/reading.hpp"

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "evidence/cms_file.hpp"
#include "evidence/pdf_file.hpp"
#include "evidence/signed_data.hpp"
#include "pdf/frame.hpp"

namespace belpic::evidence {
namespace {

constexpr std::size_t max_nesting = 8;

/// Adds the signatures of a CMS's content, and returns the content of that in turn.
std::shared_ptr<const Descriptor> read_content(const std::shared_ptr<const Descriptor>& content,
                                               const std::string& password, Evidence& into) {
  const Format format = format_of(*content);
  const std::size_t first = into.signatures.size();
  std::shared_ptr<const Descriptor> inner;
  bool is_read = true;
  try {
    if (format == Format::cms) {
      inner = read_cms({content.get()}, into);
    } else if (format == Format::pdf && may_hold_signatures(*content)) {
      read_pdf({content.get(), password}, into);
    }
  } catch (const PastLimit&) {
    throw;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::bad_input) {
      throw;
    }
    is_read = false;
  }
  // A signature file can be signed like any other, but an unreadable document may hide signatures.
  if (const auto obstacle = std::exchange(into.obstacle, {});
      !is_read || (obstacle && obstacle != Evidence::Obstacle::needs_content)) {
    into.signatures.push_back({.signer = {Integrity::unreadable_content}});
  }
  for (Signature& signature : std::span(into.signatures).subspan(first)) {
    if (signature.coverage && !signature.coverage->file) {
      signature.coverage->file = content;
    }
  }
  return inner;
}

}  // namespace

bool has_name_of_pdf(const std::filesystem::path& name) {
  return ascii_upper(name.extension().string()) == ".PDF";
}

// A .p7m that holds a PDF has that header early on too.
Format format_of(const Descriptor& file) {
  if (pdf::header_in(pdf::Contents(file)) &&
      !starts_as_signed_data(view_of(read_at(file, 0, 32)))) {
    return Format::pdf;
  }
  return starts_as_cms(file) ? Format::cms : Format::other;
}

// A signature's dictionary is never compressed.
bool may_hold_signatures(const Descriptor& file) {
  if (const Format format = format_of(file); format != Format::pdf) {
    return format == Format::cms;
  }
  constexpr std::string_view key = "/ByteRange";
  bool is_found = false;
  std::string window;
  for_each_part(file, 0, size_of(file), [&](std::uint64_t, std::string_view part) {
    window.erase(0, window.size() - std::min(window.size(), key.size())).append(part);
    is_found = is_found || window.find(key) != std::string::npos;
  });
  return is_found;
}

Evidence read_evidence(const Source& source) {
  const crypto::ErrorMark mark;
  Evidence evidence;
  if (format_of(*source.file) == Format::pdf) {
    if (source.is_about_content) {
      throw Failure(ErrorCode::bad_input,
                    sentence("it is a PDF, and not a signature of another file"));
    }
    read_pdf(source, evidence);
    return evidence;
  }
  std::shared_ptr<const Descriptor> content = read_cms(source, evidence);
  for (std::size_t outer = 0, depth = 1; content; ++depth) {
    const std::size_t first = evidence.signatures.size();
    content = read_content(content, source.password, evidence);
    for (Signature& signature : std::span(evidence.signatures).subspan(first)) {
      signature.within = outer;
    }
    if (content && depth == max_nesting) {
      throw PastLimit(sentence("it has more than the limit of 8 signed files inside each other"));
    }
    outer = first;
  }
  return evidence;
}

}  // namespace belpic::evidence
