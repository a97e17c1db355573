#include "signing/pdf_signature.hpp"

#include <array>
#include <ctime>

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/scope.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"
#include "signing/pdf_field.hpp"

namespace belpic::signing {
namespace {

constexpr rlim_t max_parsing_memory = rlim_t{1} << 30U;
constexpr std::size_t byte_range_size = 64;

/// qpdf has no limit of its own on what a compressed table may grow to.
template <class Read>
auto within_limits(Read read) {
  rlimit before{};
  getrlimit(RLIMIT_DATA, &before);
  const std::string pages(text_of(read_file("/proc/self/statm", 256)));
  const rlim_t in_use = std::stoull(std::string(split(pages, " ").at(5))) *
                        static_cast<rlim_t>(sysconf(_SC_PAGESIZE));
  const rlimit during{std::min(before.rlim_cur, in_use + max_parsing_memory), before.rlim_max};
  setrlimit(RLIMIT_DATA, &during);
  const Finally restore([&before] { setrlimit(RLIMIT_DATA, &before); });
  try {
    return read();
  } catch (const Error&) {
    throw;
  } catch (const QPDFExc& error) {
    throw_damaged(error.getMessageDetail());
  } catch (const std::bad_alloc&) {
    throw_damaged(sentence("its structure takes more than the limit of 1 GiB"));
  } catch (const std::exception& error) {
    throw_damaged(error.what());
  }
}

/// What a certification, or a signature that locked the document, still allows: 1 is nothing, 2 is
/// filling in and signing, and 3 is comments too.
long long allowed_changes(PdfDocument& document) {
  long long level = 3;
  const auto lower_to = [&level](PdfObject value, long long usual) {
    level = std::min(level, value.isInteger() ? value.getIntValue() : usual);
  };
  const auto consider = [&](const PdfObject& signature) {
    for (const PdfObject& reference : items_of(entry_of(signature, "/Reference"))) {
      if (entry_of(reference, "/TransformMethod").isNameAndEquals("/DocMDP")) {
        lower_to(entry_of(entry_of(reference, "/TransformParams"), "/P"), 2);
      }
    }
  };
  consider(entry_of(entry_of(document.catalogue(), "/Perms"), "/DocMDP"));
  for (const FormField& field : document.fields()) {
    if (PdfObject value = entry_of(field.object, "/V"); field.is_signature && !value.isNull()) {
      consider(value);
      lower_to(entry_of(entry_of(field.object, "/Lock"), "/P"), 3);
    }
  }
  return level;
}

std::string pdf_date(std::chrono::system_clock::time_point time) {
  const std::time_t seconds = std::chrono::system_clock::to_time_t(time);
  std::tm parts{};
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "(D:%Y%m%d%H%M%S+00'00')",
                                     gmtime_r(&seconds, &parts))};
}

}  // namespace

PdfTail append_signature(const Descriptor& file, const Request& request, std::size_t room) {
  return within_limits([&] {
    PdfDocument document(file);
    const long long allowed = allowed_changes(document);
    if (allowed <= 1) {
      throw Error(
          ErrorCode::bad_input,
          sentence("the PDF is certified against changes, and a signature would break that"));
    }
    if (allowed == 2 && request.stamp_page && !request.field) {
      throw Error(
          ErrorCode::bad_input,
          sentence(
              "the PDF is certified and allows no new stamp; use --field, or leave --stamp out"));
    }
    const std::string range(byte_range_size, ' ');
    const std::string gap = '<' + std::string(2 * room, '0') + '>';
    PdfEntries signature{{"/Type", "/Sig"},
                         {"/Filter", "/Adobe.PPKLite"},
                         {"/SubFilter", "/ETSI.CAdES.detached"},
                         {"/M", pdf_date(request.time)},
                         {"/ByteRange", range},
                         {"/Contents", gap}};
    if (request.reason) {
      signature["/Reason"] = pdf_string(to_utf8(*request.reason));
    }
    PdfUpdate update(document);
    const std::string text = dictionary_text(signature);
    attach_signature(document, update, request, update.add(text));
    PdfTail tail{update.bytes()};
    document.require_no_damage();

    const std::size_t start = tail.bytes.rfind(text);
    tail.gap_start = start + text.find(gap);
    tail.gap_end = tail.gap_start + gap.size();
    const std::string numbers =
        fmt::format("[0 {} {} {}]", document.size() + tail.gap_start,
                    document.size() + tail.gap_end, tail.bytes.size() - tail.gap_end);
    tail.bytes.replace(start + text.find(range) + 1, numbers.size(), numbers);
    return tail;
  });
}

void require_sound_pdf(const Descriptor& file) {
  within_limits([&] {
    PdfDocument document(file);
    static_cast<void>(document.fields());
    document.require_no_damage();
  });
}

}  // namespace belpic::signing
