#include "pictures/conversion.hpp"

#include <algorithm>
#include <optional>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/program.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::pictures {
namespace {

constexpr int max_pages = 20;
constexpr Launch::Limits converter_limits{std::uint64_t{2} << 30U, std::chrono::minutes(2)};

std::optional<std::string> format_of(ByteView start) {
  using namespace std::string_view_literals;
  const std::string_view text = text_of(start);
  const auto has_at = [text](std::size_t offset, std::string_view mark) {
    return text.size() > offset && text.substr(offset).starts_with(mark);
  };
  if (text.starts_with("%PDF-")) {
    return "PDF";
  }
  if (text.starts_with("II*\0"sv) || text.starts_with("MM\0*"sv)) {
    return "TIFF";
  }
  if (text.starts_with("RIFF") && has_at(8, "WEBP")) {
    return "WebP";
  }
  return has_at(4, "ftyphe") || has_at(4, "ftypmif1") ? std::optional("HEIC") : std::nullopt;
}

/// Works on files in memory, so that we leave nothing of a scan behind however we end.
class Converter {
 public:
  Converter(std::string format, ByteView file)
      : format_(std::move(format)), input_(file_in_memory(text_of(file))) {}

  /// Without drawing any. It stops counting just past the limit.
  [[nodiscard]] int count_pages() const {
    if (!is_pdf()) {
      return static_cast<int>(
          run("-ping " + frames("0-" + std::to_string(max_pages)) + " -format . info:").size());
    }
    // The document's own title comes first, and could say anything.
    const std::string facts = run("/dev/stdin", "pdfinfo");
    const auto words = split(
        std::string_view(facts).substr(std::min(facts.rfind("\nPages:"), facts.size())), " \n");
    return words.size() > 1 ? parse_decimal(words[1]).value_or(0) : 0;
  }

  // 4200 pixels are A4 at 360 dpi.
  [[nodiscard]] Bytes png_of(int page) const {
    const std::string number = std::to_string(page);
    return to_bytes(view_of(
        is_pdf()
            ? run("-gray -png -scale-to 4200 -f " + number + " -l " + number + " /dev/stdin",
                  "pdftoppm")
            : run(frames(std::to_string(page - 1)) +
                  " -background white -alpha remove -colorspace Gray -depth 8 -quality 10 png:-")));
  }

  [[noreturn]] void give_up(const Message& why) const {
    throw Failure(ErrorCode::bad_input, sentence("the {} cannot be converted: {}", {format_, why}));
  }

 private:
  [[nodiscard]] bool is_pdf() const { return format_ == "PDF"; }

  /// The format is named, so that ImageMagick never picks a decoder from the contents.
  [[nodiscard]] std::string frames(const std::string& range) const {
    return "-limit memory 768MiB -limit disk 1GiB -limit thread 1 " + format_ + ":-[" + range + ']';
  }

  [[nodiscard]] std::string run(const std::string& arguments, const char* name = "magick") const {
    auto program = find_program(name);
    program = program || is_pdf() ? program : find_program("convert");
    if (!program) {
      throw Failure(ErrorCode::system,
                    sentence("reading {} takes the package {}; install it",
                             {format_, is_pdf() ? "poppler-utils" : "imagemagick"}));
    }
    std::vector<std::string> command{*program};
    for (const std::string_view word : split(arguments, " ")) {
      command.emplace_back(word);
    }
    const Descriptor input = open_ordinary_file(path_of(input_));  // From its start again.
    const Descriptor complaints = file_in_memory();
    Transcript done = transcript_of(
        {.command = command, .input = &input, .errors = &complaints, .limits = converter_limits},
        max_file_size);
    if (done.ending.by_signal) {
      give_up(sentence("it broke off, or went past the limit of 2 GiB or two minutes"));
    }
    if (done.ending.code != 0) {
      const std::string said = read_at(complaints, 0, 4096);
      give_up(std::string(truncated(said.substr(0, said.find('\n')), 160)));
    }
    return std::move(done.output);
  }

  std::string format_;
  Descriptor input_;
};

}  // namespace

bool needs_conversion(ByteView start_of_file) {
  return format_of(start_of_file).has_value();
}

void for_each_page(ByteView file, const std::function<void(const Bytes&, int, int)>& take) {
  const Converter converter(format_of(file).value(), file);
  const int pages = converter.count_pages();
  if (pages == 0) {
    converter.give_up(sentence("it has no page"));
  }
  if (pages > max_pages) {
    throw Failure(ErrorCode::bad_input, sentence("it has more than the limit of 20 pages"));
  }
  for (int page = 1; page <= pages; ++page) {
    take(converter.png_of(page), page, pages);
  }
}

}  // namespace belpic::pictures
