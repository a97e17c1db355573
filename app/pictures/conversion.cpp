#include "pictures/conversion.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include <fcntl.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/program.hpp"
#include "base/temporary_folder.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::pictures {
namespace {

constexpr std::size_t max_pages = 20;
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

/// Each reads the file `input` and writes pages whose names sort in their order.
std::vector<std::string> converter_for(const std::string& format) {
  const bool is_pdf = format == "PDF";
  auto program = find_program(is_pdf ? "pdftoppm" : "magick");
  program = program || is_pdf ? program : find_program("convert");
  if (!program) {
    throw Failure(ErrorCode::system, sentence("reading {} takes the package {}; install it",
                                              {format, is_pdf ? "poppler-utils" : "imagemagick"}));
  }
  // One page more than the limit, to see that there is one. 4200 pixels are A4 at 360 dpi.
  if (is_pdf) {
    return {*program, "-gray", "-png", "-scale-to", "4200", "-l", std::to_string(max_pages + 1),
            "input",  "page"};
  }
  // The format is named, so that ImageMagick never picks a decoder from the contents.
  std::vector<std::string> command{*program};
  const std::string words = "-limit memory 768MiB -limit disk 1GiB -limit thread 1 " + format +
                            ":input[0-" + std::to_string(max_pages) +
                            "] -background white -alpha remove -colorspace Gray -depth 8 "
                            "-quality 10 +adjoin png:page-%02d.png";
  for (const std::string_view word : split(words, " ")) {
    command.emplace_back(word);
  }
  return command;
}

/// What it said, if it failed.
std::optional<Message> run_converter(std::vector<std::string> command,
                                     const std::filesystem::path& folder) {
  const Descriptor complaints = open_file(folder / "complaints", O_RDWR | O_CREAT);
  const Ending ending = Program({.command = std::move(command),
                                 .output = &complaints,
                                 .errors = &complaints,
                                 .folder = folder,
                                 .more_environment = {"MAGICK_TEMPORARY_PATH=."},
                                 .limits = converter_limits})
                            .wait();
  if (ending.by_signal) {
    return sentence("it broke off, or went past the limit of 2 GiB or two minutes");
  }
  lseek(complaints.get(), 0, SEEK_SET);
  const std::string said(text_of(read_some(complaints.get(), "what the converter said")));
  return ending.code == 0
             ? std::nullopt
             : std::optional<Message>(std::string(truncated(said.substr(0, said.find('\n')), 160)));
}

}  // namespace

bool needs_conversion(ByteView start_of_file) {
  return format_of(start_of_file).has_value();
}

void for_each_page(ByteView file, const std::function<void(const Bytes&, int, int)>& take) {
  const std::string format = format_of(file).value();
  const std::vector<std::string> converter = converter_for(format);
  const TemporaryFolder folder;
  write_file(folder.path() / "input", text_of(file));
  const auto complaint = run_converter(converter, folder.path());
  std::set<std::filesystem::path> pages(std::filesystem::directory_iterator(folder.path()), {});
  std::erase_if(pages,
                [](const std::filesystem::path& page) { return page.extension() != ".png"; });
  if (complaint || pages.empty()) {
    throw Failure(ErrorCode::bad_input,
                  sentence("the {} cannot be converted: {}",
                           {format, complaint.value_or(phrase("it has no page"))}));
  }
  if (pages.size() > max_pages) {
    throw Failure(ErrorCode::bad_input, sentence("it has more than the limit of 20 pages"));
  }
  int number = 0;
  for (const std::filesystem::path& page : pages) {
    take(read_file(page, max_file_size), ++number, static_cast<int>(pages.size()));
  }
}

}  // namespace belpic::pictures
