#include "pictures/conversion.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/file.hpp"
#include "base/settings.hpp"
#include "base/temporary_folder.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::pictures {
namespace {

constexpr std::size_t max_pages = 20;
constexpr rlim_t max_converter_memory = rlim_t{2} << 30U;
constexpr unsigned max_converter_seconds = 120;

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
  auto program = settings::find_program(is_pdf ? "pdftoppm" : "magick");
  program = program || is_pdf ? program : settings::find_program("convert");
  if (!program) {
    throw Error(ErrorCode::system, sentence("reading {} takes the package {}; install it",
                                            {format, is_pdf ? "poppler-utils" : "imagemagick"}));
  }
  program = std::filesystem::absolute(*program);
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

void lower_limit(decltype(RLIMIT_AS) kind, rlim_t most) {
  if (rlimit limit{}; getrlimit(kind, &limit) == 0) {
    limit.rlim_cur = std::min(limit.rlim_cur, most);
    setrlimit(kind, &limit);
  }
}

/// What it said, if it failed.
std::optional<std::string> run_converter(std::vector<std::string> command,
                                         const std::filesystem::path& folder) {
  std::vector<char*> arguments(command.size() + 1);
  std::ranges::transform(command, arguments.begin(), [](std::string& word) { return word.data(); });
  const Descriptor nothing = open_file("/dev/null", O_RDONLY);
  const Descriptor complaints = open_file(folder / "complaints", O_RDWR | O_CREAT);
  const pid_t child = fork();
  if (child == 0) {
    dup2(nothing.get(), STDIN_FILENO);
    dup2(complaints.get(), STDOUT_FILENO);
    dup2(complaints.get(), STDERR_FILENO);
    lower_limit(RLIMIT_AS, max_converter_memory);
    lower_limit(RLIMIT_FSIZE, max_converter_memory);
    lower_limit(RLIMIT_CORE, 0);
    alarm(max_converter_seconds);
    if (chdir(folder.c_str()) == 0 && setenv("MAGICK_TEMPORARY_PATH", ".", 1) == 0) {
      execv(arguments[0], arguments.data());
    }
    _exit(EXIT_FAILURE);
  }
  int status = 0;
  if (child < 0 || TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) < 0) {
    throw_system_error("cannot run {}: {}", {command.front()});
  }
  if (WIFSIGNALED(status)) {
    return sentence("it broke off, or went past the limit of 2 GiB or two minutes");
  }
  lseek(complaints.get(), 0, SEEK_SET);
  const std::string said(text_of(read_some(complaints.get(), "what the converter said")));
  return status == 0 ? std::nullopt
                     : std::optional(std::string(truncated(said.substr(0, said.find('\n')), 160)));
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
    throw Error(ErrorCode::bad_input,
                sentence("the {} cannot be converted: {}",
                         {format, complaint.value_or(phrase("it has no page"))}));
  }
  if (pages.size() > max_pages) {
    throw Error(ErrorCode::bad_input, sentence("it has more than the limit of 20 pages"));
  }
  int number = 0;
  for (const std::filesystem::path& page : pages) {
    take(read_file(page, max_file_size), ++number, static_cast<int>(pages.size()));
  }
}

}  // namespace belpic::pictures
